# TP contraintes (KKT, contraintes actives, pénalisation) + Uzawa du TD
import numpy as np
import matplotlib.pyplot as plt
from scipy.linalg import null_space

def maxi(v):
    return max(list(v) + [0.])

def kkt(df, h, Jh, g, Jg, lam, mu):
    return (maxi(abs(df + Jh.T@lam + Jg.T@mu)), maxi(abs(h)), maxi(g), maxi(-mu), maxi(abs(mu*g)))

def est_kkt(df, h, Jh, g, Jg, lam, mu):
    return max(kkt(df, h, Jh, g, Jg, lam, mu)) < 1e-8

def ordre2(HL, Jh, Jg, mu, tol=1e-8):
    M = np.vstack([Jh, Jg[mu > tol]])
    V = null_space(M) if len(M) else np.eye(len(HL))
    gamma = np.linalg.eigvalsh(V.T@HL@V)[0] if V.shape[1] else np.inf
    if gamma > tol: return gamma, "minimum"
    if gamma < -tol: return gamma, "not-minimum"
    return gamma, "undecided"

def qp_schur(H, c, A, b):
    # 1ère idée ; demande H inversible donc abandonnée
    Hi = np.linalg.inv(H)
    lam = np.linalg.solve(A@Hi@A.T, -b - A@Hi@c)
    return -Hi@(c + A.T@lam), lam

def qp_egalite(H, c, A, b):
    n, p = len(c), len(b)
    z = np.linalg.solve(np.block([[H, A.T], [A, np.zeros((p, p))]]), np.r_[-c, b])
    return z[:n], z[n:]

def contraintes_actives(H, c, C, d, x0, W0):
    x, W, hist = np.array(x0, float), list(W0), []
    while True:
        hist.append((x, W))
        s, l = qp_egalite(H, H@x + c, C[W], np.zeros(len(W)))
        if np.linalg.norm(s) <= 1e-9:
            if all(l >= 0):
                mu = np.zeros(len(d))
                mu[W] = l
                return x, mu, hist
            W.pop(np.argmin(l))
        else:
            t, bloque = 1, None
            for j in range(len(d)):
                if j not in W and C[j]@s > 0 and (d[j] - C[j]@x)/(C[j]@s) < t:
                    t, bloque = (d[j] - C[j]@x)/(C[j]@s), j
            x = x + t*s
            if bloque is not None:
                W.append(bloque)

def uzawa(H, c, C, d, rho, n=200):
    mu = np.zeros(len(d))
    for k in range(n):
        x = np.linalg.solve(H, -c - C.T@mu)
        mu = np.maximum(0, mu + rho*(C@x - d))
    return x, mu

def penalise(H, c, A, b, eps):
    x = np.linalg.solve(H + A.T@A/eps, A.T@b/eps - c)
    return x, (A@x - b)/eps

def lagrangien_augmente(H, c, A, b, eps, n=10):
    lam = np.zeros(len(b))
    for k in range(n):
        x, dl = penalise(H, c + A.T@lam, A, b, eps)
        lam = lam + dl
    return x, lam

H, c = 2*np.eye(2), np.array([-2., -4])
C = np.array([[-1., 0], [0, -1], [1, 0], [1, 2]])

def valeur(u):
    x = contraintes_actives(H, c, C, np.array([0, 0, 2, 4 + u]), [0, 0], [])[0]
    return (x[0] - 1)**2 + (x[1] - 2)**2

def etude_eps(A, b):
    xe = qp_egalite(H, c, A, b)[0]
    for e in 10.**-np.arange(0, 13, 3):
        print(e, np.linalg.norm(penalise(H, c, A, b, e)[0] - xe), np.linalg.cond(H + A.T@A/e))

d = np.array([0, 0, 2, 4.])
x, mu, hist = contraintes_actives(H, c, C, d, [0, 0], [0, 1])
print(x, mu, uzawa(H, c, C, d, .2))
print(est_kkt(H@x + c, np.zeros(0), np.zeros((0, 2)), C@x - d, C, np.zeros(0), mu), ordre2(H, np.zeros((0, 2)), C, mu))
U = np.linspace(-1, 2, 8)
plt.plot(U, [valeur(u) for u in U]); plt.show()
etude_eps(C[3:], d[3:])
print(lagrangien_augmente(H, c, C[3:], d[3:], .1))
