# Optimisation sous contraintes
import numpy as np
import scipy.linalg as sl


def verif_kkt(df, h, Jh, lam, g, Jg, mu):
    v = df + np.dot(lam, Jh) + np.dot(mu, Jg)
    r1 = max(abs(vi) for vi in v)
    r2 = max([0] + [abs(hi) for hi in h])
    r3 = max([0] + [gj for gj in g])
    r4 = max([0] + [-mj for mj in mu])
    r5 = max([0] + [abs(mj * gj) for mj, gj in zip(mu, g)])
    return [r1, r2, r3, r4, r5]


def nature_point(HL, Jh, Jg, mu, seuil=1e-8):
    lignes = list(Jh)
    for j in range(len(mu)):
        if mu[j] > seuil:
            lignes.append(Jg[j])
    if lignes:
        base = sl.null_space(np.array(lignes))
    else:
        base = np.eye(len(HL))
    courbure = np.inf
    if base.shape[1] > 0:
        courbure = min(np.linalg.eigvalsh(base.T @ HL @ base))
    verdict = "undecided"
    if courbure > seuil:
        verdict = "minimum"
    if courbure < -seuil:
        verdict = "not-minimum"
    return verdict, courbure


def systeme_kkt(H, c, A, b):
    p, n = A.shape
    grande = np.block([[H, A.T], [A, np.zeros((p, p))]])
    z = np.linalg.solve(grande, np.hstack((-c, b)))
    return z[:n], z[n:]


def pas_max(C, d, x, s, actives):
    t, indice = 1.0, -1
    Cs = C @ s
    marge = d - C @ x
    for j in range(len(d)):
        if j in actives or Cs[j] <= 0:
            continue
        if marge[j] / Cs[j] < t:
            t, indice = marge[j] / Cs[j], j
    return t, indice


def activation(x0, W0, H, c, C, d):
    x = x0.astype(float)
    actives = sorted(W0)
    etapes = []
    fini = False
    while not fini and len(etapes) < 500:
        etapes.append((x, actives[:]))
        gradient = H @ x + c
        s, mult = systeme_kkt(H, gradient, C[actives], np.zeros(len(actives)))
        if np.linalg.norm(s) > 1e-9:
            t, indice = pas_max(C, d, x, s, actives)
            x = x + t * s
            if indice >= 0:
                actives.append(indice)
        elif np.all(mult >= 0):
            fini = True
        else:
            del actives[np.argmin(mult)]
    mu = np.zeros(len(d))
    if fini:
        mu[actives] = mult
    return x, mu, etapes


def penalite(epsilon, H, c, A, b):
    x_eps = np.linalg.solve(epsilon * H + A.T @ A, A.T @ b - epsilon * c)
    ecart = A @ x_eps - b
    return x_eps, ecart / epsilon


if __name__ == "__main__":
    C = np.array([[-1.0, 0], [0, -1], [1, 0], [1, 2]])
    d = np.array([0.0, 0, 2, 4])
    x, mu, etapes = activation(np.zeros(2), [0, 1], 2 * np.eye(2), np.array([-2.0, -4]), C, d)
    print("x =", x, "mu =", mu)
