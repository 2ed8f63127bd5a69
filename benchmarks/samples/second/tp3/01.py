# TP3 - descente de gradient et Newton
import numpy as np

def J(X):
    return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0]+X[1]) + 5*np.sin(X[0]-X[1])

def gradJ(X):
    c1, c2 = np.cos(2*X[0]+X[1]), np.cos(X[0]-X[1])
    return np.array([2*X[0] - 10*c1 + 5*c2, 3*X[1] - 5*c1 - 5*c2])

def hessJ(X):
    s1, s2 = np.sin(2*X[0]+X[1]), np.sin(X[0]-X[1])
    return np.array([[2+20*s1-5*s2, 10*s1+5*s2], [10*s1+5*s2, 3+5*s1-5*s2]])

def pas_fixe(J, gradJ, X0, alpha, eps, nmax):
    X = np.array(X0, dtype=float)
    n, dX = 0, np.inf
    while dX > eps and n < nmax:
        Xs = X - alpha*gradJ(X)
        dX = np.linalg.norm(Xs - X)
        X = Xs
        n += 1
    return X, n, dX <= eps

def pas_adapte(J, gradJ, X0, alpha, eps, nmax):
    X = np.array(X0, dtype=float)
    for n in range(nmax):
        g = gradJ(X)
        while not J(X - alpha*g) < J(X):
            alpha /= 2
            if alpha < 1e-18:   # on ne peut plus descendre
                return X, n, False
        X = X - alpha*g
        if alpha*np.linalg.norm(g) <= eps:
            return X, n+1, True
        alpha *= 1.2
    return X, nmax, False

def newton(gradJ, hessJ, X0, eps, nmax):
    X = np.array(X0, dtype=float)
    for n in range(1, nmax+1):
        D = np.linalg.solve(hessJ(X), -gradJ(X))
        X = X + D
        if np.linalg.norm(D) <= eps:
            return X, n, True
    return X, nmax, False

def mixte(J, gradJ, hessJ, X0, alpha, eps, nmax):
    X, n1, _ = pas_adapte(J, gradJ, X0, alpha, 1e-4, nmax)
    X, n2, ok = newton(gradJ, hessJ, X, eps, nmax)
    return X, n1+n2, ok

for a in (0.01, 0.05, 0.2):
    print(a, pas_fixe(J, gradJ, [1, 1], a, 1e-6, 300))
print(mixte(J, gradJ, hessJ, [-3, 2], 0.1, 1e-10, 300))
