import numpy as np


def horner(a, x):
    y = 0
    for c in reversed(a):
        y = y * x + c
    return y


def companion(a):
    d = len(a) - 1
    M = [[0.0] * d for _ in range(d)]
    for j in range(d):
        M[0][j] = -a[d - 1 - j] / a[d]
    for i in range(1, d):
        M[i][i - 1] = 1
    return M


def chain_cost(n, m, p, q):
    return [2 * n * p * (m + q), 2 * m * q * (n + p)]


def strassen(A, B, multiply, leaf=1):
    n = A.shape[0]
    if n <= leaf:
        return multiply(A, B)
    h, b = slice(0, n // 2), slice(n // 2, n)
    facteurs = [
        (A[h, h] + A[b, b], B[h, h] + B[b, b]),
        (A[b, h] + A[b, b], B[h, h]),
        (A[h, h], B[h, b] - B[b, b]),
        (A[b, b], -B[h, h] + B[b, h]),
        (A[h, h] + A[h, b], B[b, b]),
        (-A[h, h] + A[b, h], B[h, h] + B[h, b]),
        (A[h, b] - A[b, b], B[b, h] + B[b, b]),
    ]
    Q = [None] + [strassen(X, Y, multiply, leaf) for X, Y in facteurs]
    C = np.zeros((n, n))
    C[h, h] = Q[1] + Q[4] - Q[5] + Q[7]
    C[h, b] = Q[3] + Q[5]
    C[b, h] = Q[2] + Q[4]
    C[b, b] = Q[1] - Q[2] + Q[3] + Q[6]
    return C
