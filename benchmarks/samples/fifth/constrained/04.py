import numpy as np
from numpy.linalg import inv, norm, svd, eigvalsh

# ---------------- vieux code (gradient projeté, TD 6)
def proj_boite(x, bas, haut):
    return np.minimum(np.maximum(x, bas), haut)

def grad_projete(H, c, bas, haut, x0, pas=.1, n=100):
    x = x0
    for i in range(n):
        x = proj_boite(x - pas*(H@x + c), bas, haut)
    return x

# ---------------- Q1
def Q1(nabla, h, Dh, lam, g, Dg, mu):
    r = np.zeros(5)
    r[0] = norm(nabla + Dh.T@lam + Dg.T@mu, np.inf)
    if h.size: r[1] = norm(h, np.inf)
    if g.size: r[2:] = g.clip(0).max(), (-mu).clip(0).max(), norm(g*mu, np.inf)
    return r

# ---------------- Q2
def Q2(L2, Dh, Dg, mu, tol):
    lignes = list(Dh) + [Dg[j] for j in range(len(mu)) if mu[j] > tol]
    if len(lignes) >= len(L2):
        return np.inf, "minimum"
    V = svd(np.array(lignes))[2][len(lignes):] if lignes else np.eye(len(L2))
    gamma = eigvalsh(V@L2@V.T).min()
    verdict = "undecided"
    if gamma > tol: verdict = "minimum"
    if gamma < -tol: verdict = "not-minimum"
    return gamma, verdict

# ---------------- Q3 (complément de Schur)
def Q3(H, c, A, b):
    Hi = inv(H)
    if len(b) == 0:
        return -Hi@c, np.array([])
    lam = -inv(A@Hi@A.T)@(b + A@Hi@c)
    return -Hi@(c + A.T@lam), lam

# ---------------- Q4
def pas_max(C, d, x, s, W):
    t, qui = 1., None
    for j in set(range(len(d))) - W:
        if C[j]@s > 0:
            tj = (d[j] - C[j]@x)/(C[j]@s)
            if tj < t: t, qui = tj, j
    return t, qui

def Q4(H, c, C, d, x0, W0, affiche=False):
    x = np.array(x0, dtype=float); W = set(W0); journal = []
    fini = False
    while not fini:
        idx = sorted(W)
        journal.append((x.copy(), idx))
        if affiche: print(x, idx)
        s, l = Q3(H, H@x + c, C[idx], np.zeros(len(idx)))
        mu = np.zeros(len(d)); mu[idx] = l
        if norm(s) > 1e-9:
            t, qui = pas_max(C, d, x, s, W)
            x += t*s
            if qui is not None: W.add(qui)
        elif (mu < 0).any(): W.remove(int(mu.argmin()))
        else: fini = True
    return x, mu, journal

# ---------------- Q5
def Q5_gradient(H, c, A, b, eps):
    # 1er essai par descente, beaucoup trop lent quand eps est petit
    x = np.zeros(len(c))
    for i in range(100):
        x = x - eps/10*(H@x + c + A.T@(A@x - b)/eps)
    return x

def Q5(H, c, A, b, eps):
    x = np.linalg.solve(H + A.T@A/eps, A.T@b/eps - c)
    return x, (A@x - b)/eps

def prix(H, c, A, b, u=1e-5):
    f = lambda x: x@H@x/2 + c@x
    return (f(Q3(H, c, A, b + u)[0]) - f(Q3(H, c, A, b)[0]))/u, Q3(H, c, A, b)[1]

H = np.diag([2., 2]); c = np.array([-2., -4]); A = np.array([[1., 2]]); b = np.array([4.])
print(grad_projete(H, c, 0, 1.5, np.zeros(2)), prix(H, c, A, b))
Q4(H, c, np.vstack([-np.eye(2), [1, 0], A]), np.array([0, 0, 2, 4.]), [0, 0], [0, 1], True)
for eps in (1, .01):
    print(Q5_gradient(H, c, A, b, eps), Q5(H, c, A, b, eps))
