import math
import numpy as np


def norme(v):
    return math.sqrt(sum(t * t for t in v))


def quadratic_descent(A, b, x0, tol=1e-8, max_iter=1000):
    xk = np.array(x0, dtype=float)
    chemin = [xk]
    dk = -(A.dot(xk) + b)
    k = 0
    while norme(dk) > tol and k < max_iter:
        sigma = dk.dot(dk) / A.dot(dk).dot(dk)
        xk = xk + sigma * dk
        dk = -(A.dot(xk) + b)
        chemin.append(xk)
        k = k + 1
    return chemin, norme(dk) <= tol


def guaranteed_rate(A, reduction):
    vp = np.linalg.eigvalsh(A)
    kappa = max(vp) / min(vp)
    rho = (kappa - 1) / (kappa + 1)
    if rho <= 0:
        return 0.0, 1
    k = math.log(reduction) / (2 * math.log(rho))
    return rho, max(1, math.ceil(k))


def exact_step(f, grad, x, d, tol=1e-8):
    def derivee(s):
        return np.dot(grad(x + s * d), d)

    seuil = tol * abs(derivee(0.0))
    g, dr = 0.0, 1.0
    while derivee(dr) < 0:
        g = dr
        dr = 2 * dr
    for i in range(300):
        milieu = (g + dr) / 2
        val = derivee(milieu)
        if abs(val) <= seuil:
            break
        if val < 0:
            g = milieu
        else:
            dr = milieu
    return milieu


def optimal_descent(grad, step, x0, tol=1e-8, max_iter=1000):
    xk = np.array(x0, dtype=float)
    chemin = [xk]
    dk = -grad(xk)
    k = 0
    while norme(dk) > tol and k < max_iter:
        sigma = step(xk, dk)
        xk = xk + sigma * dk
        chemin.append(xk)
        dk = -grad(xk)
        k = k + 1
    return chemin, norme(dk) <= tol
