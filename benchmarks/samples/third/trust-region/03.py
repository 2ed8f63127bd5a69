import numpy as np

ETA1, ETA2 = 0.1, 0.75
N = np.linalg.norm


def pas_cauchy(g, H, rayon):
    if N(g) < 1e-8:
        return np.zeros_like(g)
    c = g @ H @ g
    return -g * (rayon / N(g) if c <= 0 else min(N(g) ** 2 / c, rayon / N(g)))


def gc_tronque(g, H, rayon, tol=1e-8):
    s, r, p = np.zeros_like(g), g.copy(), -g

    def intersections():
        u = p / N(p)
        w = np.sqrt((s @ u) ** 2 + rayon ** 2 - s @ s)
        return s + (w - s @ u) * u, s - (w + s @ u) * u

    for _ in g:
        rr = r @ r
        if N(r) <= tol * N(g):
            break
        Hp = H @ p
        if p @ Hp <= 0:
            return min(intersections(), key=lambda z: g @ z + z @ H @ z / 2)
        a = rr / (p @ Hp)
        if N(s + a * p) >= rayon:
            return intersections()[0]
        s += a * p
        r += a * Hp
        p = r @ r / rr * p - r
    return s


def ajuste_rayon(rayon, rho, norme_pas):
    if rho >= ETA2:
        return 3 * rayon if norme_pas >= 0.99 * rayon else rayon
    return 0.8 * rayon if rho >= ETA1 else rayon / 5


def optimise(f, grad, hess, x0, rayon, subproblem, update, tol=1e-6, max_iter=200):
    path, ratios = [np.array(x0, dtype=float)], []
    while N(grad(path[-1])) > tol and len(ratios) < max_iter:
        x = path[-1]
        g, H = grad(x), hess(x)
        s = subproblem(g, H, rayon)
        ratios.append((f(x + s) - f(x)) / (g @ s + s @ H @ s / 2))
        path.append(x + s if ratios[-1] >= ETA1 else x)
        rayon = update(rayon, ratios[-1], N(s))
    return path, ratios, bool(N(grad(path[-1])) <= tol)
