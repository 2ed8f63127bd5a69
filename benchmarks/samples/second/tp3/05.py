import numpy as np
from numpy.linalg import norm, solve

def J(x1, x2): return x1**2 + 1.5*x2**2 - 5*np.sin(2*x1+x2) + 5*np.sin(x1-x2)

def dJ(x1, x2):
    d1 = 2*x1 - 10*np.cos(2*x1+x2) + 5*np.cos(x1-x2)
    d2 = 3*x2 - 5*np.cos(2*x1+x2) + 5*np.cos(x1-x2)
    return np.array([d1, d2])

def H(x1, x2):
    A = np.sin(2*x1+x2); B = np.sin(x1-x2)
    return np.array([[2+20*A-5*B, 10*A+5*B], [10*A+5*B, 3+5*A-5*B]])

def iterer(suivant, X0, e, nmax):
    # boucle commune
    X = np.array(X0, float)
    for k in range(nmax):
        X, ancien = suivant(X), X
        if norm(X-ancien) <= e:
            return True, k+1, X
    return False, nmax, X

def GPF(J, dJ, X0, a, e, nmax):
    return iterer(lambda X: X - a*dJ(*X), X0, e, nmax)

def GPA(J, dJ, X0, a, e, nmax):
    def suivant(X):
        t, g = a, dJ(*X)
        for _ in range(100):
            if J(*(X-t*g)) < J(*X) - 0.1*t*(g@g):
                return X - t*g
            t /= 2
        return X
    return iterer(suivant, X0, e, nmax)

def NWT(dJ, H, X0, e, nmax):
    return iterer(lambda X: X - solve(H(*X), dJ(*X)), X0, e, nmax)

def bonus(J, dJ, H, X0, a, e, nmax):
    _, n, X = GPA(J, dJ, X0, a, 1e-3, nmax)
    ok, m, X = NWT(dJ, H, X, e, nmax)
    return ok, n+m, X
