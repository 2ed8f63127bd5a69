"""Horner, compagnon, Strassen (G. Perrin / L. Tissot)."""
from functools import reduce

import numpy as np


def valeur_polynome(a, x):
    """Valeur en x de a[0] + a[1] x + ... par le schéma de Hörner."""
    return reduce(lambda acc, coef: acc * x + coef, a[::-1], 0.0)


def construire_M(a):
    """Matrice dont les valeurs propres sont les racines."""
    *reste, dominant = a
    premiere = -np.array(reste[::-1]) / dominant
    return np.vstack((premiere, np.identity(len(reste))[:-1]))


def cout_chaine(n: int, m: int, p: int, q: int) -> tuple:
    """A est n x m, B est m x p, C est p x q."""
    ab_puis_c = 2 * (n * m * p + n * p * q)
    bc_puis_a = 2 * (m * p * q + n * m * m)
    return ab_puis_c, bc_puis_a


def multiplier(X, Y):
    """Produit usuel, utilisé pour les petits blocs."""
    return X @ Y


def strassen_rec(A, B, taille_min=2):
    if A.shape[0] <= taille_min:
        return multiplier(A, B)
    (A11, A12), (A21, A22) = (np.hsplit(L, 2) for L in np.vsplit(A, 2))
    (B11, B12), (B21, B22) = (np.hsplit(L, 2) for L in np.vsplit(B, 2))

    def prod(X, Y):
        return strassen_rec(X, Y, taille_min)

    Q = {1: prod(A11 + A22, B11 + B22),
         2: prod(A21 + A22, B11),
         3: prod(A11, B12 - B22),
         4: prod(A22, B21 - B11),
         5: prod(A11 + A12, B22),
         6: prod(A21 - A11, B11 + B12),
         7: prod(A12 - A22, B21 + B22)}
    haut = np.hstack((Q[1] + Q[4] - Q[5] + Q[7], Q[3] + Q[5]))
    bas = np.hstack((Q[2] + Q[4], Q[1] - Q[2] + Q[3] + Q[6]))
    return np.vstack((haut, bas))


if __name__ == "__main__":
    assert valeur_polynome([2, -3, 1], 2.0) == 0
    assert np.allclose(sorted(np.linalg.eigvals(construire_M([2, -3, 1]))), [1, 2])
    assert cout_chaine(10, 100, 10, 100) == (40000, 400000)
    U = np.arange(64.0).reshape(8, 8)
    assert np.allclose(strassen_rec(U, U), U @ U)
    print("tests OK")
