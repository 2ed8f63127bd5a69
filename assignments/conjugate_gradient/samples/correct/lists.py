"""Plain lists, and no NumPy."""

import math


def dot(u, v):
    return math.fsum(a * b for a, b in zip(u, v))


def combine(a, u, b, v):
    return [a * p + b * q for p, q in zip(u, v)]


def preconditioned_cg(apply_A, solve_M, b, x0, tol=1e-8, max_iter=1000):
    path = [[float(c) for c in x0]]
    r = combine(1, apply_A(path[0]), -1, b)
    d, before = [0.0] * len(r), 1.0
    while len(path) - 1 < max_iter and math.hypot(*r) > tol:
        z = solve_M(r)
        d, before = combine(-1, z, dot(r, z) / before, d), dot(r, z)
        image = apply_A(d)
        sigma = before / dot(d, image)
        path.append(combine(1, path[-1], sigma, d))
        r = combine(1, r, sigma, image)
    return path


def conjugate_gradient(apply_A, b, x0, tol=1e-8, max_iter=1000):
    return preconditioned_cg(apply_A, list, b, x0, tol, max_iter)


def fletcher_reeves(g_new, g):
    return dot(g_new, g_new) / dot(g, g)


def polak_ribiere(g_new, g):
    return dot(g_new, combine(1, g_new, -1, g)) / dot(g, g)


def nonlinear_cg(grad, step, beta, x0, restart=None, tol=1e-8, max_iter=1000):
    path, gradients = [[float(c) for c in x0]], [grad(x0)]
    fresh = range(0, max_iter, restart or max_iter + 1)
    while len(path) - 1 < max_iter and math.hypot(*gradients[-1]) > tol:
        g = gradients[-1]
        candidate = None if len(path) - 1 in fresh else combine(-1, g, beta(g, gradients[-2]), d)
        d = candidate if candidate and dot(g, candidate) < 0 else [-c for c in g]
        path.append(combine(1, path[-1], step(path[-1], d), d))
        gradients.append(grad(path[-1]))
    return path
