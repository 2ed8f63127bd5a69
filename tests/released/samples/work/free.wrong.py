import numpy as np


def derivee(x, y):
    return 2 * x + 0.4 * x**3, 2 * y


def gradient_pas_fixe(depart, pas, nmax, precision, dJ):
    X, points = np.array(depart, dtype=float), [depart]
    for n in range(nmax + 2):
        if np.linalg.norm(dJ(*X)) < precision:
            break
        X = X - pas * np.array(dJ(*X))
        points.append(X)
    return n, points
