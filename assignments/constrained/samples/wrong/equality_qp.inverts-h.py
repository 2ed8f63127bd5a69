import numpy as np


def equality_qp(H, c, A, b):
    K = np.linalg.inv(H)
    lam = np.linalg.solve(A @ K @ A.T, -b - A @ K @ c)
    return -K @ (c + A.T @ lam), lam
