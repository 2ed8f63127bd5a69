import numpy as np


def schema_horner(a: list, x):
    """Valeur de p en x (a par degré croissant)."""
    y = float(a[-1]) if np.isscalar(x) else np.full(len(x), float(a[-1]))
    for i in range(len(a) - 2, -1, -1):
        y = x * y + a[i]
    return y


def compagne(a: list) -> np.ndarray:
    """Matrice compagne."""
    haut = -np.array(a[:-1])[::-1] / a[-1]
    return np.vstack([haut, np.identity(len(haut))[:-1]])


def cout_chaine(n: int, m: int, p: int, q: int) -> tuple:
    """Coûts de (AB)C et de A(BC)."""
    return 2 * (n * m * p + n * p * q), 2 * (m * p * q + n * p * q)


def strassen(A, B, mul, feuille=1):
    """Produit AB en sept multiplications."""
    n = len(A)
    if n <= feuille:
        return mul(A, B)
    u, v = slice(0, n // 2), slice(n // 2, n)
    m1 = strassen(A[u, u] + A[v, v], B[u, u] + B[v, v], mul)
    m2 = strassen(A[v, u] + A[v, v], B[u, u], mul)
    m3 = strassen(A[u, u], B[u, v] - B[v, v], mul)
    m4 = strassen(A[v, v], B[v, u] - B[u, u], mul)
    m5 = strassen(A[u, u] + A[u, v], B[v, v], mul)
    m6 = strassen(A[v, u] - A[u, u], B[u, u] + B[u, v], mul)
    m7 = strassen(A[u, v] - A[v, v], B[v, u] + B[v, v], mul)
    return np.block([[m1 + m4 - m5 + m7, m3 + m5], [m2 + m4, m1 - m2 + m3 + m6]])
