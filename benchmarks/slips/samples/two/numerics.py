import numpy as np


def horner(a, x):
    y = np.zeros(len(x)) if isinstance(x, np.ndarray) else 0.0
    for coef in reversed(a):
        y = y * x + coef
    return y


def compagnon(a):
    d = len(a) - 1
    dominant = a[-1]
    premiere = [-c / dominant for c in a[:-1]]
    premiere.reverse()
    lignes = [premiere]
    i = 0
    while i < d - 1:
        ligne = [0.0] * d
        ligne[i] = 1.0
        lignes.append(ligne)
        i += 1
    return lignes


def cout_produit(r, s, t):
    return 2 * r * s * t


def cout_chaine(n, m, p, q):
    cout_AB_C = cout_produit(n, m, p) + cout_produit(n, p, q)
    cout_A_BC = cout_produit(m, p, q) + cout_produit(n, m, q)
    return cout_AB_C, cout_A_BC


def strassen(A, B, leaf, multiply):
    n = A.shape[0]
    if n <= leaf:
        return multiply(A, B)
    k = n // 2
    a, b = A[:k, :k], A[:k, k:]
    c, d = A[k:, :k], A[k:, k:]
    e, f = B[:k, :k], B[:k, k:]
    g, h = B[k:, :k], B[k:, k:]

    def rec(X, Y):
        return strassen(X, Y, leaf, multiply)

    q1 = rec(a + d, e + h)
    q2 = rec(c + d, e)
    q3 = rec(a, f - h)
    q4 = rec(d, g - e)
    q5 = rec(a + b, h)
    q6 = rec(c - a, e + f)
    q7 = rec(b - d, g + h)
    C = np.zeros((n, n))
    C[:k, :k] = q1 + q4 - q5 + q7
    C[:k, k:] = q3 + q5
    C[k:, :k] = q2 + q4
    C[k:, k:] = q1 - q2 + q3 + q6
    return C
