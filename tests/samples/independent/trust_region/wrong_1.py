import numpy as np


def modele(g, H, s):
    return g @ s + 0.5 * s @ H @ s


def bord(s, p, radius):
    """Les deux sigma tels que ||s + sigma p|| = radius, le négatif d'abord."""
    a, b, c = p @ p, 2 * s @ p, s @ s - radius**2
    racine = np.sqrt(b**2 - 4 * a * c)
    return (-b - racine) / (2 * a), (-b + racine) / (2 * a)


def cauchy_point(g, H, radius):
    ng = np.linalg.norm(g)
    if ng < 1e-6:  # BUG: a small but nonzero gradient is treated as zero
        return np.zeros_like(g)
    courbure = g @ H @ g
    if courbure <= 0:
        t = radius / ng
    else:
        t = min(ng**2 / courbure, radius / ng)
    return -t * g


def truncated_cg(g, H, radius, tol=1e-8):
    s = np.zeros(len(g))
    r = g.copy()
    p = -g
    for _ in range(len(g)):
        if np.linalg.norm(r) <= tol * np.linalg.norm(g):
            return s
        kappa = p @ H @ p
        if kappa <= 0:
            moins, plus = bord(s, p, radius)
            s1, s2 = s + moins * p, s + plus * p
            # BUG: compares only the linear part of the model
            return s1 if g @ s1 < g @ s2 else s2
        alpha = (r @ r) / kappa
        if np.linalg.norm(s + alpha * p) >= radius:
            return s + bord(s, p, radius)[1] * p
        s = s + alpha * p
        r_plus = r + alpha * (H @ p)
        beta = (r_plus @ r_plus) / (r @ r)
        p = -r_plus + beta * p
        r = r_plus
    return s


def next_radius(radius, rho, step_norm):
    if rho < 0.1:
        return radius / 2
    if rho > 0.75 and np.isclose(step_norm, radius, atol=0):  # BUG: rho = 0.75 exactly does not enlarge the radius
        return 2 * radius
    return radius


def trust_region(f, grad, hess, subproblem, update, x0, radius=1.0, tol=1e-6, max_iter=200):
    x = np.array(x0, dtype=float)
    path = [x]
    ratios = []
    for k in range(max_iter):
        g = grad(x)
        if np.linalg.norm(g) <= tol:
            break
        H = hess(x)
        s = subproblem(g, H, radius)
        rho = (f(x) - f(x + s)) / (-modele(g, H, s))
        if rho >= 0.1:
            x = x + s
        # BUG: passes the distance actually moved, which is 0 after a rejected step
        radius = update(radius, rho, np.linalg.norm(x - path[-1]))
        path.append(x)
        ratios.append(rho)
    return path, ratios, np.linalg.norm(grad(x)) <= tol
