import numpy as np


def horner(a, x):
    x = np.asarray(x, dtype=float)
    return np.sum([c * x**i for i, c in enumerate(a)], axis=0)
