import numpy as np


def horner(a, x):
    d = len(a) - 1
    y = a[d]  # BUG: for degree 0 and an array x, returns a scalar instead of an array
    for i in range(d - 1, -1, -1):
        y = x * y + a[i]
    return y


def companion(a):
    d = len(a) - 1
    M = np.zeros((d, d), dtype=np.asarray(a).dtype)  # BUG: integer coefficients truncate the first row
    for j in range(d):
        M[0, j] = -a[d - 1 - j] / a[d]
    for i in range(1, d):
        M[i, i - 1] = 1
    return M


def chain_cost(n, m, p, q):
    return 2 * n * m * p + 2 * n * p * q, 2 * m * p * q + 2 * n * p * q  # BUG: A times BC costs 2nmq, not 2npq


def strassen(A, B, multiply, leaf=1):
    n = A.shape[0]
    if n <= leaf:
        return multiply(A, B)
    h = n // 2
    A11, A12, A21, A22 = A[:h, :h], A[:h, h:], A[h:, :h], A[h:, h:]
    B11, B12, B21, B22 = B[:h, :h], B[:h, h:], B[h:, :h], B[h:, h:]
    Q1 = strassen(A11 + A22, B11 + B22, multiply, leaf)
    Q2 = strassen(A21 + A22, B11, multiply, leaf)
    Q3 = strassen(A11, B12 - B22, multiply, leaf)
    Q4 = strassen(A22, B21 - B11, multiply, leaf)
    Q5 = strassen(A11 + A12, B22, multiply, leaf)
    Q6 = strassen(A21 - A11, B11 + B12, multiply, leaf)
    Q7 = strassen(A12 - A22, B21 + B22, multiply)  # BUG: leaf is not passed on in this call
    return np.block([[Q1 + Q4 - Q5 + Q7, Q3 + Q5], [Q2 + Q4, Q1 - Q2 + Q3 + Q6]])
