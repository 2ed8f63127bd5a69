import numpy as np


def quadratic_descent(A, b, x0, tol=1e-6, max_iter=1000):
    x = np.array(x0, dtype=float)
    path = [x]
    d = -(A @ x + b)
    while np.linalg.norm(d) > tol and len(path) <= max_iter:
        x = x + (d @ d) / (d @ A @ d) * d
        path.append(x)
        d = -(A @ x + b)
    return path, np.linalg.norm(d) <= tol


def guaranteed_rate(A, reduction):
    valeurs = np.linalg.eigvalsh(A)
    kappa = valeurs[-1] / valeurs[0]
    rho = (kappa - 1) / (kappa + 1)
    if rho == 0:
        return 0.0, 1
    return rho, max(1, int(np.ceil(np.log(reduction) / (2 * np.log(rho)))))


def exact_step(f, grad, x, d, tol=1e-6):
    seuil = tol * abs(grad(x) @ d)
    bas, haut = 0.0, 1.0
    while grad(x + haut * d) @ d < 0:
        bas, haut = haut, 2 * haut
    for _ in range(500):
        sigma = (bas + haut) / 2
        pente = grad(x + sigma * d) @ d
        if abs(pente) <= seuil:
            break
        if pente < 0:
            bas = sigma
        else:
            haut = sigma
    return sigma


def optimal_descent(grad, step, x0, tol=1e-6, max_iter=1000):
    x = np.array(x0, dtype=float)
    path = [x]
    for _ in range(max_iter):
        d = -grad(x)
        if np.linalg.norm(d) <= tol:
            return path, True
        x = x + step(x, d) * d
        path.append(x)
    return path, np.linalg.norm(grad(x)) <= tol
