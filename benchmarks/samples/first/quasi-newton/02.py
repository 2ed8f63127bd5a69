import numpy as np
from numpy import linalg as LA

def wolfe(J, dJ, u, w):
    a, b, t = 0, 0, 1.
    p = dJ(u).dot(w)
    for _ in range(60):
        if J(u+t*w) > J(u) + 1e-4*t*p:
            b = t
        elif dJ(u+t*w).dot(w) < 0.9*p:
            a = t
        else:
            break
        t = (a+b)/2 if b > 0 else 2*t
    return t

def BFGS(J, dJ, u0, itermax, eps):
    n = len(u0)
    I = np.identity(n)
    H = I
    u = np.array(u0)*1.0
    k = 0
    while LA.norm(dJ(u)) > eps and k < itermax:
        w = -H.dot(dJ(u))
        v = u + wolfe(J, dJ, u, w)*w
        s = (v-u).reshape(n, 1)
        y = (dJ(v)-dJ(u)).reshape(n, 1)
        ys = (y.T@s).item()
        if ys > 0:
            H = (I - s@y.T/ys)@H@(I - y@s.T/ys) + s@s.T/ys
        u = v
        k = k+1
    return u, J(u), k

def dir_descente(Hess, gr):
    # on remplace les valeurs propres par leur valeur absolue
    D, P = LA.eigh(Hess)
    D = np.abs(D)
    return -P.dot(P.T.dot(gr)/D)

def Newton(J, dJ, d2J, u0, itermax, eps):
    u = np.array(u0)*1.0
    k = 0
    while LA.norm(dJ(u)) > eps and k < itermax:
        w = dir_descente(d2J(u), dJ(u))
        t = 1
        while J(u+t*w) > J(u) + 10**(-4)*t*dJ(u).dot(w):
            t = t/2
        u = u + t*w
        k = k+1
    return u, J(u), k

J = lambda u: (u[0]**2-1)**2 + (u[1]-u[0])**2
dJ = lambda u: np.array([4*u[0]*(u[0]**2-1) - 2*(u[1]-u[0]), 2*(u[1]-u[0])])
d2J = lambda u: np.array([[12*u[0]**2-2, -2], [-2, 2]])
print("BFGS   :", BFGS(J, dJ, [0.3, 2], 100, 1e-7))
print("Newton :", Newton(J, dJ, d2J, [0.3, 2], 100, 1e-7))
