import numpy as np
from math import exp

#%% reste du TP Newton (je m'en sers pour comparer)
def newton(grad, hess, x, n=8):
    for i in range(n):
        x = x - np.linalg.solve(hess(x), grad(x))
    return x

def descente_gradient(r, jac, x, alpha=0.05, n=200):
    for i in range(n):
        x = x - alpha*jac(x).T.dot(r(x))
    return x

#%% mesures (refroidissement d'une tasse)
ti = np.array([0., 1, 2, 3, 4, 6])
yi = np.array([3.02, 2.19, 1.75, 1.43, 1.28, 1.09])

#%% 1
def systeme(a, b, c, ti, yi):
    r = [a*exp(-b*t) + c - y for t, y in zip(ti, yi)]
    J = [[exp(-b*t), -a*t*exp(-b*t), 1.] for t in ti]
    return np.array(r), np.array(J)

def r1(x): return systeme(*x, ti, yi)[0]
def j1(x): return systeme(*x, ti, yi)[1]
def cout(x): return 0.5*sum(r1(x)**2)

#%% 2
def remontee(R, z):
    x = np.zeros(R.shape[1])
    for i in reversed(range(len(x))):
        x[i] = (z[i] - R[i, i+1:].dot(x[i+1:]))/R[i, i]
    return x

def moindres_carres(J, r):
    Q, R = np.linalg.qr(J)
    return remontee(R, -Q.T.dot(r))

def test_conditionnement():
    for e in (1e-2, 1e-5, 1e-7):
        J = np.array([[1, 1], [e, 0], [0, e]]); r = -J.dot([1, 2])
        print(e, moindres_carres(J, r), np.linalg.solve(J.T@J, -J.T@r))

#%% 3
def fit(x):
    # brouillon
    for i in range(5):
        x = x + moindres_carres(j1(x), r1(x))
    return x

def fit_general(r, jac, x0, options=(1e-9, 40)):
    tol, nmax = options
    x = np.array(x0, float); normes = []
    for k in range(nmax+1):
        normes.append(np.linalg.norm(jac(x).T.dot(r(x))))
        if normes[-1] <= tol or k == nmax:
            return x, k, normes
        x = x + moindres_carres(jac(x), r(x))

#%% 4
# def fit_armijo(r, jac, x0):
#     sigma = 1
#     while ...

#%% analyse
def ordre(e):
    return [np.log(e[i+2]/e[i+1])/np.log(e[i+1]/e[i]) for i in range(len(e)-2)]

test_conditionnement()
x0 = np.array([2, .4, 1])
sol, k, normes = fit_general(r1, j1, x0, (1e-9, 40))
print(sol, k, ordre(normes), cout(fit(x0)), cout(descente_gradient(r1, j1, x0, 0.02)))
