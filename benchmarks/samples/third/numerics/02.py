import numpy as np

def Horner(x, coeffs):
    res = coeffs[-1]
    for c in coeffs[-2::-1]:
        res = res * x + c
    return res

def Compagnon(coeffs):
    *debut, dominant = coeffs
    d = len(debut)
    lignes = [[-c / dominant for c in reversed(debut)]]
    for i in range(d - 1):
        lignes.append([1 if j == i else 0 for j in range(d)])
    return lignes

def Parenthesage(n, m, p, q):
    return {"(AB)C": 2 * n * p * (m + q), "A(BC)": 2 * m * q * (n + p)}

def Strassen(A, B, produit=np.matmul, feuille=1):
    n = A.shape[0]
    if n <= feuille:
        return produit(A, B)
    u, v = slice(0, n // 2), slice(n // 2, n)
    paires = [(A[u,u] + A[v,v], B[u,u] + B[v,v]), (A[v,u] + A[v,v], B[u,u]), (A[u,u], B[u,v] - B[v,v]),
              (A[v,v], B[v,u] - B[u,u]), (A[u,u] + A[u,v], B[v,v]), (A[v,u] - A[u,u], B[u,u] + B[u,v]),
              (A[u,v] - A[v,v], B[v,u] + B[v,v])]
    Q = [None] + [Strassen(X, Y, produit, feuille) for X, Y in paires]
    C = np.empty((n, n))
    C[u,u] = Q[1] + Q[4] - Q[5] + Q[7]
    C[u,v] = Q[3] + Q[5]
    C[v,u] = Q[2] + Q[4]
    C[v,v] = Q[1] - Q[2] + Q[3] + Q[6]
    return C
