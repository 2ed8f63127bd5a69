import numpy as np


def optimal_descent(gradient, pas, depart, epsilon=1e-6, n_max=1000):
    path = np.empty((n_max + 1, len(depart)))
    path[0], k = depart, 0
    while (far := np.linalg.norm(g := gradient(path[k])) > epsilon) and k < n_max:
        path[k + 1] = path[k] - pas(path[k], -g) * g
        k += 1
    return path[: k + 1], int(not far)


def quadratic_descent(A, b, x0, tol=1e-6, max_iter=1000):
    gradient = lambda x: A @ x + b
    return optimal_descent(gradient, lambda x, d: -(gradient(x) @ d) / (d @ (A @ d)), x0, tol, max_iter)


def guaranteed_rate(A, reduction):
    low, *_, high = np.sort(np.tile(np.linalg.eigvals(A), 2))
    rho = (high - low) / (high + low)
    return [rho, 1 if rho < 1e-12 else np.ceil(np.log10(reduction) / np.log10(rho**2))]


def exact_step(f, grad, x, d, tol=1e-6):
    """False position, with the Illinois rule."""
    slope = lambda s: grad(x + s * d) @ d
    a, b = 0.0, 1.0
    start = at_a = slope(a)
    while (at_b := slope(b)) < 0:
        a, at_a, b = b, at_b, 4 * b
    while abs(at_b) > -tol * start:
        c = (a * at_b - b * at_a) / (at_b - at_a)
        at_c = slope(c)
        a, at_a = (b, at_b) if at_c * at_b < 0 else (a, at_a / 2)
        b, at_b = c, at_c
    return b
