"""TP 3 : minimisation de J. Binôme 12."""
import numpy as np


def fonction_J(p):
    return p[0] ** 2 + 1.5 * p[1] ** 2 - 5 * np.sin(2 * p[0] + p[1]) + 5 * np.sin(p[0] - p[1])


def gradient_J(p):
    c1, c2 = np.cos(2 * p[0] + p[1]), np.cos(p[0] - p[1])
    return [2 * p[0] - 10 * c1 + 5 * c2, 3 * p[1] - 5 * c1 - 5 * c2]


def hessien_J(p):
    s1, s2 = np.sin(2 * p[0] + p[1]), np.sin(p[0] - p[1])
    return np.array([[2 + 20 * s1 - 5 * s2, 10 * s1 + 5 * s2], [10 * s1 + 5 * s2, 3 + 5 * s1 - 5 * s2]])


def descente(J, gradJ, depart, alpha=0.02, epsilon=1e-6, n_max=1000):
    p, n = np.array(depart, dtype=float), 0
    while n < n_max:
        q = p - alpha * np.array(gradJ(p))
        n += 1
        ecart, p = np.linalg.norm(q - p), q
        if ecart <= epsilon:
            break
    converge = n < n_max
    return p, converge, n


def descente_adaptative(J, gradJ, depart, alpha=1.0, epsilon=1e-6, n_max=1000):
    p, n = np.array(depart, dtype=float), 0
    while n < n_max:
        q = p - alpha * np.array(gradJ(p))
        ecart = np.linalg.norm(q - p)
        if J(q) < J(p):
            p, n = q, n + 1
        else:
            alpha *= 0.5
        if ecart <= epsilon:
            return p, True, n
    return p, False, n


def methode_newton(J, gradJ, H, depart, epsilon=1e-6, n_max=100):
    p = np.array(depart, dtype=float)
    for n in range(n_max):
        saut = np.linalg.solve(H(p), -np.array(gradJ(p)))
        p = p + saut
        if np.linalg.norm(saut) <= epsilon:
            return p, True, n + 1
    return p, False, n_max


def descente_puis_newton(J, gradJ, H, depart, alpha=0.1, epsilon=1e-10, n_max=1000):
    approche, _, n1 = descente_adaptative(J, gradJ, depart, alpha, 1e-3, n_max)
    p, ok, n2 = methode_newton(J, gradJ, H, depart, epsilon, n_max)
    return p, ok, n1 + n2


if __name__ == "__main__":
    print(descente(fonction_J, gradient_J, (1, 2)))
    print(descente_puis_newton(fonction_J, gradient_J, hessien_J, (1, 2)))
