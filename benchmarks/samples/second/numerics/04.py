import numpy as np


def p_de_x(a, x):
    """Horner, version récursive."""
    if len(a) == 1:
        return a[0] + 0.0 * x
    return a[0] + x * p_de_x(a[1:], x)


def frobenius(a):
    a = np.array(a, dtype=float)[::-1]
    d = a.size - 1
    return np.vstack([-a[1:] / a[0], np.identity(d)[:-1]])


def nb_operations(n, m, p, q):
    return 2 * (n*m*p + n*p*q), 2 * (m*p*q + n*p*q)


def mult_rapide(prod, n0, X, Y):
    if X.shape[0] <= n0:
        return prod(X, Y)
    (X1, X2), (X3, X4) = [np.hsplit(T, 2) for T in np.vsplit(X, 2)]
    (Y1, Y2), (Y3, Y4) = [np.hsplit(T, 2) for T in np.vsplit(Y, 2)]
    M1 = mult_rapide(prod, n0, X1 + X4, Y1 + Y4)
    M2 = mult_rapide(prod, n0, X3 + X4, Y1)
    M3 = mult_rapide(prod, n0, X1, Y2 - Y4)
    M4 = mult_rapide(prod, n0, X4, Y3 - Y1)
    M5 = mult_rapide(prod, n0, X1 + X2, Y4)
    M6 = mult_rapide(prod, n0, X3 - X1, Y1 + Y2)
    M7 = mult_rapide(prod, n0, X2 - X4, Y3 + Y4)
    return np.vstack([np.hstack([M1 + M4 - M5 + M7, M3 + M5]),
                      np.hstack([M2 + M4, M1 - M2 + M3 + M6])])
