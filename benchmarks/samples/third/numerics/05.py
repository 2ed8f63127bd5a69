from functools import reduce
import numpy as np


def valeur(poly: list, t):
    """Schéma de Horner, en une ligne."""
    return reduce(lambda acc, c: acc * t + c, poly[::-1], 0.0)


def frobenius(poly: list) -> np.ndarray:
    """Matrice dont les valeurs propres sont les racines."""
    c = np.asarray(poly, dtype=float)
    c /= c[-1]  # on rend le polynôme unitaire
    d = len(c) - 1
    return np.vstack((-c[-2::-1], np.eye(d)[:-1]))


def flops(n: int, m: int, p: int, q: int) -> list:
    ab, bc = n * m * p, m * p * q
    return [2 * (ab + n * p * q), 2 * (bc + n * m * q)]


if __name__ == "__main__":
    assert valeur([1, 1, 1], 2.0) == 7
    assert flops(10, 100, 10, 100) == [40000, 400000]
    print(frobenius([6, -5, 1]))
