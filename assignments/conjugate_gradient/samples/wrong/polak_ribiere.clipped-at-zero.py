import numpy as np


def polak_ribiere(g_new, g):
    beta = np.dot(g_new, g_new - g) / np.linalg.norm(g) ** 2
    if beta < 0:
        beta = 0
    return beta
