import numpy as np

norme = np.linalg.norm


def maj_psb(s, y, B):
    r = y - B.dot(s)
    ss = float(s.dot(s))
    terme1 = (np.outer(r, s) + np.outer(s, r)) / ss
    terme2 = s.dot(r) / ss**2 * np.outer(s, s)
    return B + terme1 - terme2


def maj_dfp(s, y, B):
    ys = y.dot(s)
    V = np.identity(len(s)) - np.outer(y, s) / ys
    return V.dot(B).dot(V.T) + np.outer(y, y) / ys


def maj_bfgs(s, y, H):
    ys = y.dot(s)
    W = np.identity(len(s)) - np.outer(s, y) / ys
    return W.dot(H).dot(W.T) + np.outer(s, s) / ys


def methode_bfgs(x_init, gradient, pas, precision, itermax):
    xk = np.array(x_init, dtype=float)
    gk = gradient(xk)
    H = np.identity(len(xk))
    liste_x = [xk]
    for k in range(itermax):
        if norme(gk) <= precision:
            break
        dk = -H.dot(gk)
        x_suiv = xk + pas(xk, dk) * dk
        g_suiv = gradient(x_suiv)
        s = x_suiv - xk
        y = g_suiv - gk
        if y.dot(s) > 0:
            H = maj_bfgs(s, y, H)
        xk = x_suiv
        gk = g_suiv
        liste_x.append(xk)
    return xk, liste_x


def direction_descente(A, g):
    lmin = np.linalg.eigvalsh(A)[0]
    if lmin >= 1e-3:
        decalage = 0
    else:
        decalage = 2 * abs(lmin) + 1e-3
    return -np.linalg.solve(A + decalage * np.identity(len(g)), g)


def newton_armijo(x_init, f, gradient, hessienne, precision, itermax):
    xk = np.array(x_init, dtype=float)
    liste_x = [xk]
    for k in range(itermax):
        gk = gradient(xk)
        if norme(gk) <= precision:
            break
        dk = direction_descente(hessienne(xk), gk)
        fk = f(xk)
        sigma = 1
        while not f(xk + sigma * dk) <= fk + 1e-4 * sigma * gk.dot(dk):
            sigma /= 2
        xk = xk + sigma * dk
        liste_x.append(xk)
    return xk, liste_x
