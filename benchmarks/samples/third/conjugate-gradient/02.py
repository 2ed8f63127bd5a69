"""Gradients conjugués (une seule fonction pour les parties 1 et 2)."""
import numpy as np


def gradient_conjugue(A, b, x0=None, tol=1e-10, max_iter=500, precond=None):
    x = np.zeros(len(b)) if x0 is None else x0.astype(float)
    residu = b - A.dot(x)
    p, rho_prec, k = None, None, 0
    while k < max_iter and np.linalg.norm(residu) > tol:
        z = residu if precond is None else precond(residu)
        rho = residu.dot(z)
        p = z if k == 0 else z + rho / rho_prec * p
        q = A.dot(p)
        alpha = rho / p.dot(q)
        x, residu = x + alpha * p, residu - alpha * q
        rho_prec, k = rho, k + 1
    return x, k


def coef_fletcher(ancien, nouveau):
    return np.sum(nouveau ** 2) / np.sum(ancien ** 2)


def coef_polak(ancien, nouveau):
    return max(0.0, np.sum(nouveau * (nouveau - ancien)) / np.sum(ancien ** 2))


if __name__ == "__main__":
    T = 2 * np.eye(6) - np.eye(6, k=1) - np.eye(6, k=-1)
    print(gradient_conjugue(T, np.ones(6)))
    print(gradient_conjugue(T, np.ones(6), precond=lambda r: r / 2))
