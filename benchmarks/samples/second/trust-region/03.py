import numpy as np

DELTA_MAX = 100


def point_de_cauchy(gradient, hessienne, rayon):
    ng = np.linalg.norm(gradient)
    if ng == 0:
        return gradient * 0
    u = gradient / ng
    courbure = u @ hessienne @ u
    return -u * (rayon if courbure <= 0 else min(rayon, ng / courbure))


def gc_tronque(gradient, hessienne, rayon, tol=1e-6):
    s, r, p = np.zeros(gradient.size), gradient.copy(), -gradient
    for j in range(gradient.size):
        if np.linalg.norm(r) <= tol * np.linalg.norm(gradient):
            return s
        kappa, rr = p @ hessienne @ p, r @ r
        if kappa <= 0 or np.linalg.norm(s + rr / kappa * p) >= rayon:
            return s + max(np.roots([p @ p, 2 * s @ p, s @ s - rayon**2]).real) * p
        s += rr / kappa * p
        r += rr / kappa * (hessienne @ p)
        p = (r @ r) / rr * p - r
    return s


def ajuster(rayon, ratio, norme_pas):
    if ratio < 0.1:
        return rayon / 2
    if ratio >= 0.75 and norme_pas >= 0.99 * rayon:
        return min(2 * rayon, DELTA_MAX)
    return rayon


def optimiser(f, grad, hess, x0, rayon, sous_pb=gc_tronque, maj=ajuster, tol=1e-6, max_iter=100):
    xs = [np.array(x0, dtype=float)]
    for k in range(max_iter):
        x = xs[-1]
        g, H = grad(x), hess(x)
        if np.linalg.norm(g) <= tol:
            break
        s = sous_pb(g, H, rayon)
        ratio = (f(x) - f(x + s)) / -(g @ s + 0.5 * s @ H @ s)
        xs.append(x + s if ratio >= 0.1 else x)
        rayon = maj(rayon, ratio, np.linalg.norm(s))
    return {"iteres": np.array(xs), "succes": np.linalg.norm(grad(xs[-1])) <= tol}
