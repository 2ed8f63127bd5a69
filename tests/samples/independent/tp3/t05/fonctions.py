"""Fonction étudiée, gradient, hessienne."""
from numpy import array, cos, sin


def critere(X):
    x1, x2 = X
    return x1 ** 2 + 1.5 * x2 ** 2 - 5 * sin(2 * x1 + x2) + 5 * sin(x1 - x2)


def grad_critere(X):
    x1, x2 = X
    ca, cb = cos(2 * x1 + x2), cos(x1 - x2)
    return array([2 * x1 - 10 * ca + 5 * cb, 3 * x2 - 5 * ca - 5 * cb])


def hess_critere(X):
    x1, x2 = X
    sa, sb = 5 * sin(2 * x1 + x2), 5 * sin(x1 - x2)
    croise = 2 * sa + sb
    return array([[2 + 4 * sa - sb, croise], [croise, 3 + sa - sb]])
