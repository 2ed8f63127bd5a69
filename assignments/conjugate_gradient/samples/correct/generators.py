"""Endless generators, cut by one driver. β comes from the conjugacy condition itself."""

import itertools

import numpy as np


def collect(states, tol, max_iter):
    path = []
    for x, g in itertools.islice(states, max_iter + 1):
        path.append(x)
        if g @ g <= tol**2:
            break
    return np.vstack(path)


def linear(apply_A, solve_M, b, x):
    r = apply_A(x) - b
    d = -solve_M(r)
    while True:
        yield x, r
        q = apply_A(d)
        t = -(r @ d) / (d @ q)
        x, r = x + t * d, r + t * q
        z = solve_M(r)
        d = (z @ q) / (d @ q) * d - z


def conjugate_gradient(apply_A, b, x0, tol=1e-8, max_iter=1000):
    return collect(linear(apply_A, np.copy, b, x0), tol, max_iter)


def preconditioned_cg(apply_A, solve_M, b, x0, tol=1e-8, max_iter=1000):
    return collect(linear(apply_A, solve_M, b, x0), tol, max_iter)


def fletcher_reeves(g_new, g):
    return np.sum(g_new**2) / np.sum(g**2)


def polak_ribiere(g_new, g):
    return np.sum(g_new**2 - g_new * g) / np.sum(g**2)


def nonlinear_cg(grad, step, beta, x0, restart=None, tol=1e-8, max_iter=1000):
    def states(x):
        g = grad(x)
        d = -g
        for k in itertools.count(1):
            yield x, g
            x = x + step(x, d) * d
            new = grad(x)
            keep = 0 if restart is not None and not k % restart else beta(new, g)
            d, g = keep * d - new, new
            d = d if d @ g < 0 else -g

    return collect(states(x0), tol, max_iter)
