import numpy as np


def J(xy):
    s, d = 2*xy[0] + xy[1], xy[0] - xy[1]
    return xy[0]**2 + 1.5*xy[1]**2 - 5*np.sin(s) + 5*np.sin(d)


def J1(xy):
    s, d = 2*xy[0] + xy[1], xy[0] - xy[1]
    return np.array([2*xy[0] - 10*np.cos(s) + 5*np.cos(d), 3*xy[1] - 5*np.cos(s) - 5*np.cos(d)])


def J2(xy):
    s, d = 2*xy[0] + xy[1], xy[0] - xy[1]
    mixte = 10*np.sin(s) + 5*np.sin(d)
    return np.array([[2 + 20*np.sin(s) - 5*np.sin(d), mixte], [mixte, 3 + 5*np.sin(s) - 5*np.sin(d)]])
