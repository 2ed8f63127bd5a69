from collections import namedtuple
from functools import reduce

import numpy as np

Costs = namedtuple("Costs", "left right")
LEFT = [[1, 0, 0, 1], [0, 0, 1, 1], [1, 0, 0, 0], [0, 0, 0, 1], [1, 1, 0, 0], [-1, 0, 1, 0], [0, 1, 0, -1]]
RIGHT = [[1, 0, 0, 1], [1, 0, 0, 0], [0, 1, 0, -1], [-1, 0, 1, 0], [0, 0, 0, 1], [1, 1, 0, 0], [0, 0, 1, 1]]
BACK = [[1, 0, 0, 1, -1, 0, 1], [0, 0, 1, 0, 1, 0, 0], [0, 1, 0, 1, 0, 0, 0], [1, -1, 1, 0, 0, 1, 0]]


def horner(a, x):
    if type(x) not in (int, float):
        return [horner(a, float(each)) for each in x]
    return reduce(lambda y, c: c + x * y, list(a)[::-1])


def companion(a):
    *lower, leading = a
    M = np.diag(np.ones(len(lower) - 1), -1)
    M[0, :] = [-c / leading for c in reversed(lower)]
    return M


def chain_cost(n, m, p, q):
    cost = lambda r, s, t: 2 * r * s * t
    return Costs(cost(n, m, p) + cost(n, p, q), cost(m, p, q) + cost(n, m, q))


def strassen(A, B, multiply, leaf=1):
    n = len(A)
    if n <= leaf:
        return multiply(A, B)
    h = n // 2
    cut = lambda M: M.reshape(2, h, 2, h).swapaxes(1, 2).reshape(4, h, h)
    factors = zip(np.tensordot(LEFT, cut(A), 1), np.tensordot(RIGHT, cut(B), 1))
    Q = [strassen(X, Y, multiply, leaf) for X, Y in factors]
    return np.tensordot(BACK, Q, 1).reshape(2, 2, h, h).swapaxes(1, 2).reshape(n, n)
