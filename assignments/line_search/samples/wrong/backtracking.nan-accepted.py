import numpy as np


def backtracking(f, grad, x, d, sigma0=1.0, rho=0.5, c1=1e-4):
    if np.dot(grad(x), d) >= 0:
        raise ValueError("d ne descend pas")
    s = sigma0
    while f(x + s * d) > f(x) + c1 * s * np.dot(grad(x), d):
        s *= rho
    return s
