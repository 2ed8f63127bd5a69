import numpy as np


def gauss_newton_direction(r, J):
    gradient = J.T.dot(r)
    return -np.linalg.solve(J.T.dot(J), gradient)
