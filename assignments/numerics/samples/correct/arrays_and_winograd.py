import numpy as np


def horner(coefficients, points):
    coefficients, points = np.asarray(coefficients, float), np.asarray(points, float)
    values = np.full_like(points, coefficients[-1])
    for c in coefficients[-2::-1]:
        values *= points
        values += c
    return values


def companion(coefficients):
    monic = np.flip(coefficients) / coefficients[-1]
    d = monic.size - 1
    return np.vstack([-monic[1:], np.eye(d - 1, d)])


def chain_cost(n, m, p, q):
    return 2.0 * np.array([n * m * p + n * p * q, m * p * q + n * m * q])


def quarters(M):
    return [block for rows in np.vsplit(M, 2) for block in np.hsplit(rows, 2)]


def strassen(A, B, multiply, leaf=1):
    if leaf >= len(A):
        return multiply(A.astype(float), B.astype(float))
    a, b, c, d = quarters(A)
    e, f, g, h = quarters(B)
    s1, t1 = c + d, f - e
    s2, t2 = s1 - a, h - t1
    pairs = [(a, e), (b, g), (b - s2, h), (d, t2 - g), (s1, t1), (s2, t2), (a - c, h - f)]
    p1, p2, p3, p4, p5, p6, p7 = (strassen(x, y, multiply, leaf) for x, y in pairs)
    u = p1 + p6
    return np.vstack([np.hstack([p1 + p2, u + p5 + p3]), np.hstack([u + p7 - p4, u + p7 + p5])])
