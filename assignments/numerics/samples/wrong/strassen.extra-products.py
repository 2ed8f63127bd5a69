import numpy as np


def strassen(A, B, multiply, leaf=1):
    n = len(A)
    if n <= leaf:
        return multiply(A, B)
    moities = [slice(0, n // 2), slice(n // 2, n)]
    C = np.zeros((n, n))
    for i in moities:
        for j in moities:
            for k in moities:
                C[i, j] += strassen(A[i, k], B[k, j], multiply, leaf)
    return C
