#!/usr/bin/env python3
# Compte rendu TP moindres carrés - A. Da Silva, M. Lefort
import numpy as np
from scipy import linalg

T = np.array([0.0, 1.0, 2.0, 3.0, 4.0, 6.0, 8.0])
Y = np.array([9.9, 7.2, 5.6, 4.2, 3.5, 2.6, 2.3])


def ecarts(theta):
    return theta[0] * np.exp(-theta[1] * T) + theta[2] - Y


def derivees(theta):
    expo = np.exp(-theta[1] * T)
    return np.array([expo, -theta[0] * T * expo, 1 + 0 * T]).T


def pas_gauss_newton(residus, jacob):
    """Solution de norme minimale de min ||r + J d||."""
    return -linalg.pinv(jacob, rtol=1e-12) @ residus


def ajuster(fun, dfun, theta0, precision=1e-6, iter_max=100, bavard=False):
    theta = np.array(theta0, dtype=np.float64)
    compteur = 0
    while np.linalg.norm(fun(theta)) > precision and compteur < iter_max:
        theta += pas_gauss_newton(fun(theta), dfun(theta))
        compteur += 1
        if bavard:
            print(compteur, theta)
    return theta, compteur


def ajuster_globalise(fun, dfun, theta0, precision=1e-6, iter_max=100):
    # TODO Armijo
    pass


def main():
    theta, n = ajuster(ecarts, derivees, (8, 0.5, 2), iter_max=15)
    print("a = %.3f, b = %.3f, c = %.3f" % tuple(theta), "en", n, "itérations")
    print("résidus :", ecarts(theta).round(3))


main()
