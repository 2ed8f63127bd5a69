# TP1 calcul numérique - Jade Morel, Antoine Rey
import numpy as np


def horner(coeffs, x):
    y = coeffs[-1] + 0 * x      # pour avoir un tableau si x en est un
    for i in range(len(coeffs) - 2, -1, -1):
        y = x * y + coeffs[i]
    return y


def matrice_compagnon(coeffs):
    d = len(coeffs) - 1
    M = np.eye(d, k=-1)
    for j in range(d):
        M[0, j] = -coeffs[d - 1 - j] / coeffs[d]
    return M


def couts(n, m, p, q):
    gauche = 2 * n * m * p + 2 * n * p * q
    droite = 2 * m * p * q + 2 * n * m * q
    return gauche, droite


def strassen(A, B, seuil=1, mult=np.matmul):
    n = A.shape[0]
    if n <= seuil:
        return mult(A, B)
    h = n // 2
    A11, A12, A21, A22 = A[:h, :h], A[:h, h:], A[h:, :h], A[h:, h:]
    B11, B12, B21, B22 = B[:h, :h], B[:h, h:], B[h:, :h], B[h:, h:]
    Q1 = strassen(A11 + A22, B11 + B22, seuil, mult)
    Q2 = strassen(A21 + A22, B11, seuil, mult)
    Q3 = strassen(A11, B12 - B22, seuil, mult)
    Q4 = strassen(A22, B21 - B11, seuil, mult)
    Q5 = strassen(A11 + A12, B22, seuil, mult)
    Q6 = strassen(A21 - A11, B11 + B12, seuil, mult)
    Q7 = strassen(A12 - A22, B21 + B22, seuil, mult)
    C = np.zeros_like(A)
    C[:h, :h] = Q1 + Q4 - Q5 + Q7
    C[:h, h:] = Q3 + Q5
    C[h:, :h] = Q2 + Q4
    C[h:, h:] = Q1 - Q2 + Q3 + Q6
    return C


print(horner([1, 2, 3], 2.0), horner([1, 2, 3], np.array([0.0, 1.0])))
print(np.linalg.eigvals(matrice_compagnon([-6, 11, -6, 1])))
print(couts(10, 100, 10, 100))
A, B = np.random.rand(8, 8), np.random.rand(8, 8)
print("erreur Strassen :", abs(strassen(A, B, 2) - A @ B).max())
# 7^r multiplications, soit n^log2(7) = n^2.81
