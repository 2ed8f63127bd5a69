import numpy as np
import numpy.linalg as la


# ---------- Partie 1 ----------
def maj_psb(s, y, B):
    r = y - B @ s
    ss = s @ s
    terme1 = (np.outer(r, s) + np.outer(s, r)) / ss
    terme2 = (s @ r) / ss**2 * np.outer(s, s)
    return B + terme1 - terme2


def maj_dfp(s, y, B):
    ys = y @ s
    V = np.eye(len(s)) - np.outer(y, s) / ys
    return V @ B @ V.T + np.outer(y, y) / ys


def maj_bfgs(s, y, H):
    ys = y @ s
    W = np.eye(len(s)) - np.outer(s, y) / ys
    return W @ H @ W.T + np.outer(s, s) / ys


# ---------- Partie 2 ----------
def boucle_qn(x_init, df, pas, maj, epsilon=1e-8, N=200):
    x = np.array(x_init, dtype=float)
    H = np.eye(x.size)
    g = df(x)
    points = [x]
    for n in range(N):
        if la.norm(g) <= epsilon:
            break
        d = -H @ g
        x_plus = x + pas(x, d) * d
        g_plus = df(x_plus)
        s = x_plus - x
        y = g_plus - g
        if y @ s > 0:
            H = maj(s, y, H)
        x, g = x_plus, g_plus
        points.append(x)
    return np.array(points)


# ---------- Parties 3 et 4 ----------
def direction_descente(g, A):
    lmin = la.eigvalsh(A).min()
    if lmin < 5e-4:
        A = A + (1 - 2 * lmin) * np.eye(len(g))
    return la.solve(A, -g)


def newton_armijo(x_init, f, df, d2f, direction, epsilon=1e-8, N=200):
    x = np.array(x_init, dtype=float)
    points = [x]
    for n in range(N):
        g = df(x)
        if la.norm(g) <= epsilon:
            break
        d = direction(g, d2f(x))
        fx = f(x)
        t = 1.0
        while not f(x + t * d) <= fx + 1e-4 * t * (g @ d):
            t /= 2
        x = x + t * d
        points.append(x)
    return np.array(points)
