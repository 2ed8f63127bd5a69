# TP gradient conjugué
import numpy as np
import matplotlib.pyplot as plt
nrm = np.linalg.norm

def hilbert(n):
    return np.array([[1/(i+j+1) for j in range(n)] for i in range(n)])

def gradient_optimal(A, b, x0, tol, nmax):   # TP d'avant
    x = np.array(x0, float); L = [x]
    while nrm(A@x-b) > tol and len(L) <= nmax:
        r = A@x-b
        x = x-(r@r)/(r@A@r)*r; L.append(x)
    return L

def GC0(A, b):
    # version du cours en n étapes : ne marche pas sur Hilbert
    x = np.zeros(len(b)); r = -b; d = b
    for k in range(len(b)):
        s = r@r/(d@A@d); x = x+s*d; r2 = r+s*A@d
        d = -r2+(r2@r2)/(r@r)*d; r = r2
    return x

def GC(A, b, x0, tol, nmax):
    x = np.array(x0, float); L = [x]
    r = A@x-b; d = -r
    while nrm(r) > tol and len(L) <= nmax:
        w = A@d
        s = (r@r)/(w@d)
        x = x+s*d; r2 = r+s*w
        d = -r2+FR(r2, r)*d; r = r2
        L.append(x)
    return L

def GCP(A, b, x0, invM, tol, nmax):
    x = np.array(x0, float); L = [x]
    r = A@x-b; z = invM(r); d = -z
    while nrm(r) > tol and len(L) <= nmax:
        w = A@d; rz = r@z
        x = x+rz/(w@d)*d; r = r+rz/(w@d)*w
        z = invM(r)
        d = -z+(r@z)/rz*d
        L.append(x)
    return L

def jacobi(A):
    return lambda r: r/np.diag(A)

def FR(g1, g0): return (g1@g1)/(g0@g0)
def PR(g1, g0): return g1@(g1-g0)/(g0@g0)

def pas(x, d):
    a, b = 0, 1
    while df(x+b*d)@d < 0: b *= 2
    for i in range(40):
        m = (a+b)/2
        if df(x+m*d)@d < 0: a = m
        else: b = m
    return m

def GCNL(df, x0, pas, beta, tol, nmax, restart=None):
    x = np.array(x0, float); L = [x]; g = df(x); d = -g
    for k in range(1, nmax+1):
        if nrm(g) <= tol: break
        x = x+pas(x, d)*d; L.append(x)
        g, g0 = df(x), g
        d = -g if restart and k % restart == 0 else -g+beta(g, g0)*d
    return L

def df(x): return np.array([4*x[0]**3+4*x[1], 16*x[1]**3+4*x[0]])

def etude_hilbert(tailles):
    for n in tailles:
        A, b = hilbert(n), np.arange(1., n+1)
        L = GC(A, b, np.zeros(n), 1e-6, 60)
        print(n, len(L)-1, len(GCP(A, b, 0*b, jacobi(A), 1e-6, 60))-1, nrm(A@GC0(A, b)-b))
        plt.semilogy([nrm(A@x-b) for x in L])
    plt.show()

etude_hilbert([3, 5, 7])
for nom, be, p in [("FR", FR, None), ("FR2", FR, 2), ("PR", PR, None)]:
    print(nom, len(GCNL(df, [.1, .1], pas, be, 1e-5, 30, p)))
