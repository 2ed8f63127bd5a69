import numpy as np


def modele(g, H, s):
    return g @ s + 0.5 * s @ H @ s


def cauchy_point(g, H, radius):
    ng = np.linalg.norm(g)
    if ng == 0:
        return np.zeros(len(g))
    courbure = g @ H @ g
    t = radius / ng
    if courbure > 0:
        t = min(ng**2 / courbure, t)
    return -t * g


def racines_bord(s, p, rayon):
    # les deux sigma tels que ||s + sigma p|| = rayon
    a = p @ p
    b = 2 * s @ p
    c = s @ s - rayon**2
    rac = np.sqrt(b**2 - 4 * a * c)
    return (-b - rac) / (2 * a), (-b + rac) / (2 * a)


def truncated_cg(g, H, radius, tol=1e-8):
    s = np.zeros(len(g))
    r = g.copy()
    p = -g
    for i in range(len(g)):
        if np.linalg.norm(r) <= tol * np.linalg.norm(g):
            return s
        kappa = p @ H @ p
        if kappa <= 0:
            moins, plus = racines_bord(s, p, radius)
            s1, s2 = s + moins * p, s + plus * p
            return s1 if modele(g, H, s1) < modele(g, H, s2) else s2
        alpha = r @ r / kappa
        if np.linalg.norm(s + alpha * p) >= radius:
            moins, plus = racines_bord(s, p, radius)
            return s + plus * p
        s = s + alpha * p
        r_plus = r + alpha * H @ p
        beta = (r_plus @ r_plus) / (r @ r)
        p = -r_plus + beta * p
        r = r_plus
    return s


def next_radius(radius, rho, step_norm):
    if rho < 0.1:
        return radius / 4
    if rho >= 0.75 and step_norm >= 0.99 * radius:
        return 2 * radius
    return radius


def trust_region(f, grad, hess, x0, radius, subproblem, update, tol=1e-6, max_iter=500):
    x = np.array(x0, dtype=float)
    trajet, rapports = [x], []
    g = grad(x)
    while np.linalg.norm(g) > tol and len(rapports) < max_iter:
        H = hess(x)
        s = subproblem(g, H, radius)
        prevu = -modele(g, H, s)
        rho = (f(x) - f(x + s)) / prevu
        if rho >= 0.1:
            x = x + s
            g = grad(x)
        trajet.append(x)
        rapports.append(rho)
        radius = update(radius, rho, np.linalg.norm(s))
    return np.array(trajet), rapports, bool(np.linalg.norm(g) <= tol)


if __name__ == "__main__":
    def rosen(x):
        return 100 * (x[1] - x[0]**2)**2 + (1 - x[0])**2

    def grad_rosen(x):
        return np.array([-400 * x[0] * (x[1] - x[0]**2) - 2 * (1 - x[0]), 200 * (x[1] - x[0]**2)])

    def hess_rosen(x):
        return np.array([[1200 * x[0]**2 - 400 * x[1] + 2, -400 * x[0]], [-400 * x[0], 200]])

    T, R, ok = trust_region(rosen, grad_rosen, hess_rosen, np.array([-1.2, 1]), 1.0, truncated_cg, next_radius, 1e-6, 60)
    print(T[-1], len(R), ok)
