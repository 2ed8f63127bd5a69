import numpy as np


def cauchy_point(g, H, radius):
    courbure = np.dot(g, np.dot(H, g))
    if courbure <= 0:
        return -radius * g
    return -min(np.dot(g, g) / courbure, radius) * g
