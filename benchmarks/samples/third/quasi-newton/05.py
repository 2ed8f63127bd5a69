"""Méthodes de quasi-Newton : parties 1 à 3."""
import numpy as np


def mise_a_jour(M, s, y, formule="bfgs"):
    ys, I = float(np.dot(y, s)), np.eye(len(s))
    if formule == "psb":
        r, ss = y - M @ s, float(np.dot(s, s))
        T = np.outer(r, s) / ss
        return M + T + T.T - np.dot(s, r) / ss * np.outer(s, s) / ss
    if formule == "dfp":
        V = I - np.outer(y, s) / ys
        return V @ M @ V.T + np.outer(y, y) / ys
    W = I - np.outer(s, y) / (ys + 1e-16)
    return W @ M @ W.T + np.outer(s, s) / (ys + 1e-16)


def minimiser(grad, pas, x0, tol=1e-6, max_iter=100):
    x = np.array(x0, dtype=float)
    H, g, trajet = np.eye(x.size), grad(x), [x]
    while np.linalg.norm(g) > tol and len(trajet) - 1 < max_iter:
        d = -H @ g
        s = pas(x, d) * d
        x += s
        y, g = grad(x) - g, grad(x)
        if np.dot(y, s) > 0:
            H = mise_a_jour(H, s, y)
        trajet.append(x)
    return {"solution": x, "trajet": trajet}


def direction_sure(g, A):
    w, Q = np.linalg.eigh(A)
    w = np.where(w >= 1e-3, w, np.maximum(-w, 1e-3))
    return -(Q / w) @ Q.T @ g


if __name__ == "__main__":
    for nom in ("psb", "dfp", "bfgs"):
        print(mise_a_jour(np.eye(2), np.array([1, 0]), np.array([1, 2]), nom))
    print(minimiser(lambda x: x * [1, 4], lambda x, d: 0.7, [1, 1])["solution"])
