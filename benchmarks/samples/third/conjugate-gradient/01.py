import numpy as np
import matplotlib.pyplot as plt
from scipy.linalg import hilbert
norme = np.linalg.norm

#################### anciens TP ####################
def pas_optimal(A, b, x0, tol, nmax):
    x = x0*1.
    res = [norme(A@x-b)]
    while res[-1] > tol and len(res) <= nmax:
        r = A@x-b
        x = x-(r@r)/(r@A@r)*r
        res.append(norme(A@x-b))
    return x, res

def dicho(grad, x, d):
    a, b = 0, 1e-2
    while grad(x+b*d)@d < 0:
        a, b = b, 2*b
    for i in range(45):
        m = (a+b)/2
        if grad(x+m*d)@d < 0: a = m
        else: b = m
    return m

#################### 1 ####################
def gc_cours(A, b):
    # comme dans le poly : n étapes et c'est tout (pour la question 5.1)
    x = np.zeros(len(b)); r = -b; d = b
    for k in range(len(b)):
        s = (r@r)/(d@A@d)
        x = x+s*d
        r2 = r+s*A@d
        d = -r2+(r2@r2)/(r@r)*d
        r = r2
    return x

def gc(A, b, x0, tol, nmax):
    x = x0*1.
    r = A@x-b
    d = -r
    res = [norme(r)]
    while res[-1] > tol and len(res) <= nmax:
        Ad = A@d
        s = (r@r)/(Ad@d)
        x = x+s*d
        r2 = r+s*Ad
        d = -r2+(r2@r2)/(r@r)*d
        r = r2
        res.append(norme(r))
    return x, res

#################### 2 ####################
def jacobi(A):
    return lambda r: r/np.diag(A)

def gcp(A, b, x0, Minv, tol, nmax):
    x = x0*1.
    r = A@x-b
    z = Minv(r)
    d = -z
    res = [norme(z)]
    while res[-1] > tol and len(res) <= nmax:
        Ad = A@d
        rz = r@z
        x = x+rz/(Ad@d)*d
        r = r+rz/(Ad@d)*Ad
        z = Minv(r)
        d = -z+(r@z)/rz*d
        res.append(norme(z))
    return x, res

#################### 3 ####################
def FR(g1, g0): return (g1@g1)/(g0@g0)
def PR(g1, g0): return g1@(g1-g0)/(g0@g0)
def HS(g1, g0, d): return g1@(g1-g0)/(d@(g1-g0))   # Hestenes-Stiefel, wikipedia

#################### 4 ####################
def gcnl(grad, x0, beta, tol, nmax, restart=None):
    x = x0*1.
    g = grad(x); d = -g
    traj = [x]
    for k in range(1, nmax+1):
        if norme(g) <= tol: break
        x = x+dicho(grad, x, d)*d
        traj.append(x)
        g1 = grad(x)
        d = -g1+beta(g1, g)*d
        if (restart and k % restart == 0) or g1@d >= 0:
            d = -g1
        g = g1
    return np.array(traj)

#################### 5 ####################
def etude_hilbert(n):
    A, b = hilbert(n), np.arange(1., n+1)
    print(n, "après n étapes :", norme(A@gc_cours(A, b)-b))
    plt.semilogy(gc(A, b, np.zeros(n), 1e-8, 60)[1], label="n=%d" % n)

for n in (3, 5, 7): etude_hilbert(n)
plt.legend(); plt.show()
A = np.diag([1., 10, 100])+.3
print(len(pas_optimal(A, np.ones(3), np.zeros(3), 1e-6, 200)[1]), len(gcp(A, np.ones(3), np.zeros(3), jacobi(A), 1e-6, 200)[1]))
gq = lambda v: np.array([4*v[0]**3+4*v[1], 16*v[1]**3+4*v[0]])
for be, p in ((FR, None), (FR, 2), (PR, None)):
    print(be.__name__, p, len(gcnl(gq, np.array([.1, .1]), be, 1e-5, 30, p)))
