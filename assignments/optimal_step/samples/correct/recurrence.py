import numpy as np


def quadratic_descent(A, b, x0, tol=1e-6, max_iter=1000):
    """Un seul produit par A à chaque itération."""
    chemin = [x0.astype(float)]
    r = A.dot(x0) + b
    for _ in range(max_iter):
        if np.sqrt(r.dot(r)) < tol:
            break
        Ar = A.dot(r)
        t = r.dot(r) / Ar.dot(r)
        chemin.append(chemin[-1] - t * r)
        r = r - t * Ar
    return chemin, np.sqrt(r.dot(r)) < tol


def guaranteed_rate(A, reduction):
    kappa = np.linalg.cond(A)
    rho, k = 1 - 2 / (kappa + 1), 1
    while rho ** (2 * k) > reduction:
        k += 1
    return rho, k


def exact_step(f, grad, x, d, tol=1e-6):
    pente = lambda s: np.dot(grad(x + s * d), d)
    a, b = 0, 1e-6
    while pente(b) < 0:
        a, b = b, 10 * b
    for _ in range(70):
        m = (a + b) / 2
        a, b = (m, b) if pente(m) < 0 else (a, m)
    return m


def optimal_descent(grad, step, x0, tol=1e-6, max_iter=1000):
    chemin = [x0]
    for k in range(max_iter + 1):
        if np.linalg.norm(grad(chemin[k])) <= tol:
            return chemin, True
        if k < max_iter:
            chemin.append(chemin[k] - step(chemin[k], -grad(chemin[k])) * grad(chemin[k]))
    return chemin, False
