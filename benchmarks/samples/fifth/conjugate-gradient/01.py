import numpy as np
from scipy.linalg import hilbert
nrm = np.linalg.norm

##### rappel TP pas optimal #####
def pas_optimal(A, b, x0, tol=1e-8, maxit=200):
    x = np.array(x0, float)
    for k in range(maxit):
        r = b - A@x
        if nrm(r) <= tol: break
        x = x + r@r/(r@A@r)*r
    return x, k

def linesearch(grad, x, d):
    a, b = 0., 1.
    while grad(x+b*d)@d < 0 and b < 1e12: a, b = b, 2*b
    for _ in range(45):
        m = (a+b)/2
        if grad(x+m*d)@d < 0: a = m
        else: b = m
    return m

##### partie 1 #####
def GC_brouillon(A, b):
    x = np.zeros(len(b)); r = -b; d = b
    for k in range(len(b)):     # n étapes : ne suffit pas pour Hilbert !!
        s = r@r/(d@A@d); x = x+s*d; rr = r+s*A@d
        d = -rr+rr@rr/(r@r)*d; r = rr
    return x

def GC(A, b, x0, tol=1e-8, maxit=200):
    x = np.array(x0, float); r = A@x-b; d = -r
    res = [nrm(r)]
    while res[-1] > tol and len(res) <= maxit:
        Ad = A@d
        s = res[-1]**2/(Ad@d)
        x = x+s*d; r = r+s*Ad
        res.append(nrm(r))
        d = -r+(res[-1]/res[-2])**2*d
    return x, res

##### partie 2 #####
def jacobi(A):
    D = np.diag(A)
    return lambda r: r/D

def GCP(A, b, x0, prec, tol=1e-8, maxit=200):
    x = np.array(x0, float); r = A@x-b; z = prec(r); d = -z
    res = [nrm(r)]
    while res[-1] > tol and len(res) <= maxit:
        Ad = A@d; rz = r@z
        x = x+rz/(Ad@d)*d; r = r+rz/(Ad@d)*Ad
        z = prec(r)
        d = -z+(r@z)/rz*d
        res.append(nrm(r))
    return x, res

##### parties 3 et 4 #####
def FR(gn, g): return gn@gn/(g@g)
def PR(gn, g): return gn@(gn-g)/(g@g)
def HS(gn, g, d): return gn@(gn-g)/(d@(gn-g))   # trouvé sur wikipedia, pas utilisé

def GCNL(grad, x0, beta, restart=None, tol=1e-6, maxit=100):
    X = [np.array(x0, float)]; g = grad(X[0]); d = -g
    for k in range(maxit):
        if nrm(g) <= tol: break
        if (restart and k % restart == 0) or g@d >= 0: d = -g
        X.append(X[-1]+linesearch(grad, X[-1], d)*d)
        gn = grad(X[-1])
        d, g = -gn+beta(gn, g)*d, gn
    return np.array(X)

##### analyse #####
def etude_hilbert(n):
    A, b = hilbert(n), np.arange(1, n+1)
    print(n, nrm(A@GC_brouillon(A, b)-b), len(GC(A, b, 0*b)[1]), len(GCP(A, b, 0*b, jacobi(A))[1]))

def etude_beta(grad, x0):
    for nom, be, p in [("FR", FR, None), ("FR2", FR, 2), ("PR", PR, None)]:
        print(nom, len(GCNL(grad, x0, be, p, maxit=25))-1)

for n in 3, 5, 7: etude_hilbert(n)
etude_beta(lambda v: np.array([4*v[0]**3+4*v[1], 16*v[1]**3+4*v[0]]), [.1, .1])
