import numpy as np

def GPO(A, b, x0, itmax=1000, eps=1e-8):
    # on résout Ax = b
    x = x0.copy()
    r = b - np.dot(A, x)
    it = 0
    while np.linalg.norm(r) > eps and it < itmax:
        alpha = np.dot(r, r) / np.dot(np.dot(A, r), r)
        x += alpha * r
        r = b - np.dot(A, x)
        it += 1
    return x, it

def kantorovitch(A, red):
    kappa = np.linalg.cond(A)
    rho = (kappa - 1) / (kappa + 1)
    k = 1
    while rho ** (2 * k) > red:
        k += 1
    return rho, k

def recherche(f, gradf, x, d, eps=1e-9):
    p0 = np.dot(gradf(x), d)
    a, b, t = 0, None, 1.0
    for _ in range(500):
        p = np.dot(gradf(x + t * d), d)
        if abs(p) <= -eps * p0:
            break
        if p > 0:
            b = t
        else:
            a = t
        t = 2 * t if b is None else (a + b) / 2
    return t

def GPO2(f, gradf, x0, itmax=1000, eps=1e-6):
    x = x0
    it = 0
    while np.linalg.norm(gradf(x)) > eps and it < itmax:
        d = -gradf(x)
        x = x + recherche(f, gradf, x, d) * d
        it += 1
    return x, it

A = np.array([[2, -1], [-1, 2]])
print(GPO(A, np.array([1, 0]), np.zeros(2)), kantorovitch(A, 1e-4))
print(GPO2(lambda x: np.sum(np.cosh(x)), np.sinh, np.array([1., 2.])))
