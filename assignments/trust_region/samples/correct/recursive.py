import numpy as np


def cauchy_point(g, H, radius):
    if np.all(g == 0):
        return g.copy()
    lengths = [radius / np.sqrt(g @ g)]
    if g @ H @ g > 0:
        lengths.append(g @ g / (g @ H @ g))
    return -min(lengths) * g


def truncated_cg(g, H, radius, tol=1e-8):
    def edge(s, p):
        middle = s - (s @ p) / (p @ p) * p
        half = np.sqrt((radius**2 - middle @ middle) / (p @ p)) * p
        return np.array([middle + half, middle - half])

    def go(s, r, p, left):
        if left == 0 or np.linalg.norm(r) <= tol * np.linalg.norm(g):
            return s
        if p @ H @ p <= 0:
            ends = edge(s, p)
            return ends[np.argmin([e @ (g + H @ e / 2) for e in ends])]
        alpha = -(r @ p) / (p @ H @ p)
        if np.linalg.norm(s + alpha * p) >= radius:
            return edge(s, p)[0]
        new = r + alpha * H @ p
        return go(s + alpha * p, new, new @ (new - r) / (r @ r) * p - new, left - 1)

    return go(np.zeros_like(g), g, -g, g.size)


def next_radius(radius, rho, step_norm):
    return radius * [0.5, 1.0, 1.2][np.searchsorted([0.1, 0.75], rho, side="right")]


def trust_region(f, grad, hess, subproblem, update, x0, radius=1.0, tol=1e-6, max_iter=200):
    g, H = grad(x0), hess(x0)
    done = np.linalg.norm(g) <= tol
    if done or max_iter == 0:
        return np.array([x0]), np.array([]), done
    s = subproblem(g, H, radius)
    rho = (f(x0 + s) - f(x0)) / (s @ (g + H @ subproblem(g, H, radius) / 2))
    x1 = x0 + s if rho >= 0.1 else x0
    radius = update(radius, rho, np.linalg.norm(s))
    path, ratios, done = trust_region(f, grad, hess, subproblem, update, x1, radius, tol, max_iter - 1)
    return np.vstack([x0, path]), np.append(rho, ratios), done
