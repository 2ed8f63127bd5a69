import math
import numpy as np


def norme(v):
    return math.sqrt(sum(t * t for t in v))


def optimal_descent(grad, step, x0, tol=1e-6, max_iter=1000):
    x = x0 * 1.0
    trajet = np.array([x])
    k = 0
    while norme(grad(x)) > tol:
        if k == max_iter:
            print("pas de convergence")
            return [trajet, False]
        x -= step(x, -grad(x)) * grad(x)
        trajet = np.vstack([trajet, x])
        k += 1
    return [trajet, True]


def quadratic_descent(A, b, x0, tol=1e-6, max_iter=1000):
    return optimal_descent(lambda x: A.dot(x) + b, lambda x, d: norme(d) ** 2 / np.dot(A.dot(d), d), x0, tol, max_iter)


def guaranteed_rate(A, reduction):
    rho = 1 - 2 / (np.linalg.cond(A) + 1)
    k = 1
    while rho ** (2 * k) > reduction:
        k *= 2
    trop_petit = k // 2
    while k - trop_petit > 1:
        m = (k + trop_petit) // 2
        if rho ** (2 * m) <= reduction:
            k = m
        else:
            trop_petit = m
    return [float(rho), k]


def exact_step(f, grad, x, d, tol=1e-6):
    def derivee(s):
        return float(np.sum(grad(x + s * d) * d))

    # on part du plus petit pas possible, puis dichotomie en échelle logarithmique
    g = 1e-7
    while derivee(10 * g) <= 0:
        g *= 10
    dr = 10 * g
    s = g
    while abs(derivee(s) / derivee(0)) >= tol:
        s = math.sqrt(g * dr)
        if derivee(s) > 0:
            dr = s
        else:
            g = s
    return s


chemin, ok = quadratic_descent(np.diag([1, 10]), np.zeros(2), np.array([10, 1]))
print(len(chemin) - 1, "pas", ok)
