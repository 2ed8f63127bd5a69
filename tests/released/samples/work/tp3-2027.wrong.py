import numpy as np

def J(X):
    return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0] + X[1]) + 5*np.sin(X[0] - X[1])

def gradJ(X):
    a, b = np.cos(2*X[0] + X[1]), np.cos(X[0] - X[1])
    return np.array([2*X[0] - 10*a + 5*b, 3*X[1] - 5*a - 5*b])

def hessJ(X):
    a, b = np.sin(2*X[0] + X[1]), np.sin(X[0] - X[1])
    return np.array([[2 + 20*a - 5*b, 10*a + 5*b], [10*a + 5*b, 3 + 5*a - 5*b]])

def descente(J, gradJ, X0, alpha, eps, nmax):
    X, dX, n = np.array(X0, float), 1, 0
    while dX > eps and n < nmax:
        d = alpha*gradJ(X)
        X, dX, n = X + d, np.linalg.norm(d), n + 1
    return X, n, dX <= eps
