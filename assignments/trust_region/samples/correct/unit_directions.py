import numpy as np
from numpy.linalg import norm


def cauchy_point(g, H, radius):
    if norm(g) == 0:
        return 0 * g
    u = -g / norm(g)
    c = u.dot(H.dot(u))
    return radius * u if c * radius <= norm(g) else norm(g) / c * u


def truncated_cg(g, H, radius, tol=1e-8):
    s, p = 0 * g, -g
    r = g.copy()
    while norm(r) > tol * norm(g):
        u = p / norm(p)
        c = u @ H @ u
        back, ahead = sorted(np.roots([1, 2 * s @ u, s @ s - radius**2]).real)
        if c <= 0:
            gain = lambda t: t * (r @ u) + c * t * t / 2
            return s + (ahead if gain(ahead) <= gain(back) else back) * u
        t = -(r @ u) / c
        if t > ahead:
            return s + ahead * u
        s += t * u
        r = H @ s + g
        p = (r @ H @ u) / c * u - r
    return s


def next_radius(radius, rho, step_norm):
    if rho >= 0.75:
        return 3 * radius
    return radius / 2 if rho >= 0.1 else radius / 16


def trust_region(f, grad, hess, subproblem, update, x0, radius=1.0, tol=1e-6, max_iter=200):
    path, ratios = [x0], []
    for _ in range(max_iter):
        x = path[-1]
        if norm(grad(x)) < tol:
            break
        s = subproblem(grad(x), hess(x), radius)
        model = f(x) + grad(x) @ s + 0.5 * s @ hess(x) @ s
        ratios.append((f(x) - f(x + s)) / (f(x) - model))
        radius = update(radius, ratios[-1], norm(s))
        path.append(x + s if ratios[-1] > 0.1 else x)
    return path, ratios, norm(grad(path[-1])) < tol
