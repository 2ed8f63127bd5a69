import numpy as np


def horner(a, x):
    return np.polyval(a[::-1], x)
