import numpy as np
from numpy import outer

def maj_psb(B, s, y):
    r = y - B@s
    return B + (outer(r, s)+outer(s, r))/(s@s) - (s@r)/(s@s)*outer(s, s)/(s@s)

def maj_dfp(B, s, y):
    V = np.eye(len(s)) - outer(y, s)/(y@s)
    return V@B@V.T + outer(y, y)/(y@s)

def maj_bfgs(H, s, y):
    return maj_dfp(H, y, s)  # formule duale

def quasi_newton(grad, x0, pas, tol=1e-6, nmax=100):
    X = [np.array(x0, float)]
    H, g = np.eye(len(x0)), grad(X[0])
    while np.linalg.norm(g) > tol and len(X) <= nmax:
        d = -H@g
        X.append(X[-1] + pas(X[-1], d)*d)
        gn = grad(X[-1])
        s, y, g = X[-1]-X[-2], gn-g, gn
        if y@s > 0:
            H = maj_bfgs(H, s, y)
    return X

def dir_newton(g, A):
    l, P = np.linalg.eigh(A)
    return -P@(P.T@g/np.maximum(abs(l), 1e-3))

def newton_armijo(f, grad, hess, x0, tol=1e-8, nmax=100):
    X = [np.array(x0, float)]
    while np.linalg.norm(grad(X[-1])) > tol and len(X) <= nmax:
        x, t = X[-1], 1.
        d = dir_newton(grad(x), hess(x))
        while not f(x+t*d) <= f(x) + 1e-4*t*grad(x)@d:
            t /= 2
        X.append(x+t*d)
    return X

print(maj_psb(np.eye(2), np.array([1, 0]), np.array([1, 2])))
