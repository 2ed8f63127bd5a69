# -*- coding: utf-8 -*-
import numpy as np


def evalue_poly(x, coefs):
    deg = len(coefs) - 1
    val = float(coefs[deg]) + 0 * x
    i = deg - 1
    while i >= 0:
        val = val * x + coefs[i]
        i -= 1
    return val


def matrice_compagnon(coefs):
    deg = len(coefs) - 1
    M = [[0.0] * deg for _ in range(deg)]
    for j in range(deg):
        M[0][j] = -coefs[deg - 1 - j] / coefs[deg]
    for i in range(1, deg):
        M[i][i - 1] = 1.0
    return M


def couts_parenthesage(n, m, p, q):
    gauche = 2 * n * m * p + 2 * n * p * q
    droite = 2 * m * p * q + 2 * n * m * q
    return gauche, droite


def decoupe(M):
    k = len(M) // 2
    return M[:k, :k], M[:k, k:], M[k:, :k], M[k:, k:]


def produit_strassen(A, B, mult, seuil=1):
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
    C11 = Q1 + Q4 - Q5 + Q7
    C12 = Q3 + Q5
    C21 = Q2 + Q4
    C22 = Q1 - Q2 + Q3 + Q6
    return np.block([[C11, C12], [C21, C22]])


P = [-6, 11, -6, 1]
print("P(4) =", evalue_poly(4.0, P))
print("racines :", np.linalg.eigvals(matrice_compagnon(P)))
print(couts_parenthesage(10, 100, 10, 100))
