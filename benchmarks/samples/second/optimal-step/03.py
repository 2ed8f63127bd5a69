import numpy as np


def zigzag(x0, A, b, n_iter, precision):
    """Plus profonde descente sur une quadratique."""
    suite = [np.asarray(x0, dtype=float)]
    for _ in range(n_iter):
        g = A @ suite[-1] + b
        if np.linalg.norm(g) <= precision:
            return np.vstack(suite), True
        suite.append(suite[-1] - g * np.sum(g**2) / np.sum(g * (A @ g)))
    return np.vstack(suite), False


def garantie(facteur, A):
    spectre = np.linalg.eigvalsh(A)
    kappa = spectre.max() / spectre.min()
    rho, k = (kappa - 1) / (kappa + 1), 1
    while rho ** (2 * k) > facteur:
        k += 1
    return {"rho": rho, "k": k}


def descente_generale(x0, gradient, regle_pas, n_iter, precision):
    """regle_pas(x, d) donne le pas optimal (question 3 non faite)."""
    suite = [np.asarray(x0, dtype=float)]
    while True:
        d = -gradient(suite[-1])
        ok = np.linalg.norm(d) <= precision
        if ok or len(suite) > n_iter:
            return np.vstack(suite), ok
        suite.append(suite[-1] + regle_pas(suite[-1], d) * d)
