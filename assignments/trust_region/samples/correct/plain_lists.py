from math import sqrt


def dot(u, v):
    return sum(a * b for a, b in zip(u, v))


def fois(H, v):
    return [dot(ligne, v) for ligne in H]


def plus(u, t, v):
    return [float(a + t * b) for a, b in zip(u, v)]


def modele(g, H, s):
    return dot(g, s) + dot(s, fois(H, s)) / 2


def cauchy_point(g, H, radius):
    n = sqrt(dot(g, g))
    if n < 1e-14:
        return [0] * len(g)
    c = dot(g, fois(H, g))
    tau = 1 if c <= 0 else min(1, n**3 / (radius * c))
    return [-tau * radius * a / n for a in g]


def truncated_cg(g, H, radius, tol=1e-8):
    s, r, p = [0.0] * len(g), list(g), [-a for a in g]
    for k in range(2 * len(g)):
        rr = dot(r, r)
        if rr <= tol**2 * dot(g, g):
            break
        a, b, c = dot(p, p), 2 * dot(s, p), dot(s, s) - radius**2
        bords = [plus(s, (-b + e * sqrt(b * b - 4 * a * c)) / (2 * a), p) for e in (1, -1)]
        kappa = dot(p, fois(H, p))
        if kappa <= 0:
            return bords[0] if modele(g, H, bords[0]) < modele(g, H, bords[1]) else bords[1]
        s = plus(s, rr / kappa, p)
        if dot(s, s) > radius**2:
            return bords[0]
        r = plus(r, rr / kappa, fois(H, p))
        p = plus([-a for a in r], dot(r, r) / rr, p)
    return s


def next_radius(radius, rho, step_norm):
    if rho >= 0.75:
        return 2 * radius if step_norm == radius else radius
    if rho >= 0.1:
        return 0.9 * radius
    return max(radius / 16, step_norm / 2)


def trust_region(f, grad, hess, subproblem, update, x0, radius=1.0, tol=1e-6, max_iter=200):
    x = [float(a) for a in x0]
    chemin, rapports = [x], []
    while True:
        g = grad(x)
        if sqrt(dot(g, g)) <= tol:
            return [chemin, rapports, 1]
        if len(rapports) == max_iter:
            return [chemin, rapports, 0]
        s = subproblem(g, hess(x), radius)
        rho = (f(plus(x, 1, s)) - f(x)) / modele(g, hess(x), s)
        if not rho < 0.1:
            x = plus(x, 1, s)
        radius = update(radius, rho, sqrt(dot(s, s)))
        chemin.append(x)
        rapports.append(rho)
