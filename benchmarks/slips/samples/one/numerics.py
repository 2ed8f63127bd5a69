import numpy as np


def evalue_poly(x, coeffs):
    # schéma de Horner, coeffs[i] est devant x^i
    deg = len(coeffs) - 1
    val = coeffs[deg] + 0.0 * x
    for i in range(deg - 1, -1, -1):
        val = x * val + coeffs[i]
    return val


def matrice_compagnon(coeffs):
    deg = len(coeffs) - 1
    M = np.zeros((deg, deg))
    for j in range(deg):
        M[0, j] = -coeffs[deg - 1 - j] / coeffs[deg]
    for i in range(1, deg):
        M[i, i - 1] = 1
    return M


def couts(n, m, p, q):
    gauche = 2 * n * m * p + 2 * n * p * q
    droite = 2 * m * p * q + 2 * n * m * q
    return gauche, droite


def decoupe(M):
    h = len(M) // 2
    return M[:h, :h], M[:h, h:], M[h:, :h], M[h:, h:]


def produit_strassen(A, B, mult, seuil):
    if len(A) <= seuil:
        return mult(A, B)
    A11, A12, A21, A22 = decoupe(A)
    B11, B12, B21, B22 = decoupe(B)
    Q1 = produit_strassen(A11 + A22, B11 + B22, mult, seuil)
    Q2 = produit_strassen(A21 + A22, B11, mult, seuil)
    Q3 = produit_strassen(A11, B12 - B22, mult, seuil)
    Q4 = produit_strassen(A22, B21 - B11, mult, seuil)
    Q5 = produit_strassen(A11 + A12, B22, mult, seuil)
    Q6 = produit_strassen(A21 - A11, B11 + B12, mult, seuil)
    Q7 = produit_strassen(A12 - A22, B21 + B22, mult, seuil)
    haut = np.hstack((Q1 + Q4 - Q5 + Q7, Q3 + Q5))
    bas = np.hstack((Q2 + Q4, Q1 - Q2 + Q3 + Q6))
    return np.vstack((haut, bas))


print(evalue_poly(2.0, [1, -3, 2]))
print(np.linalg.eigvals(matrice_compagnon([6, -5, 1])))
print(couts(10, 100, 10, 100))
