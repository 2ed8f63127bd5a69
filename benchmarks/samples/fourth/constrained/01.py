# TP contraintes
import numpy as np
import matplotlib.pyplot as plt
from scipy.linalg import null_space

def mx(v): return max([0.] + list(v))

def kkt(gf, h, Jh, g, Jg, lam, mu):
    return mx(abs(gf+Jh.T@lam+Jg.T@mu)), mx(abs(h)), mx(g), mx(-mu), mx(abs(mu*g))

def est_kkt(*args):
    return max(kkt(*args)) < 1e-8

def ordre2(HL, Jh, Jg, mu, tol=1e-8):
    M = np.vstack([Jh, Jg[mu > tol]])
    V = null_space(M) if len(M) else np.eye(len(HL))
    gam = np.linalg.eigvalsh(V.T@HL@V)[0] if V.shape[1] else np.inf
    return gam, "minimum" if gam > tol else "not-minimum" if gam < -tol else "undecided"

def qp_schur(H, c, A, b):
    # 1er essai, il faut H inversible donc non
    Hi = np.linalg.inv(H)
    lam = -np.linalg.solve(A@Hi@A.T, b+A@Hi@c)
    return -Hi@(c+A.T@lam), lam

def qp(H, c, A, b):
    n, p = len(c), len(b)
    z = np.linalg.solve(np.block([[H, A.T], [A, np.zeros((p, p))]]), np.r_[-c, b])
    return z[:n], z[n:]

def uzawa(H, c, C, d, rho=.2, n=200):   # TD 8, pour vérifier
    mu = np.zeros(len(d))
    for k in range(n):
        x = np.linalg.solve(H, -c-C.T@mu)
        mu = np.maximum(0, mu+rho*(C@x-d))
    return x, mu

def actifs(H, c, C, d, x0, W0):
    x = np.array(x0, float); W = list(W0); hist = []
    while True:
        hist.append((x, W[:]))
        s, l = qp(H, H@x+c, C[W], np.zeros(len(W)))
        if np.linalg.norm(s) <= 1e-9:
            neg = [j for j, v in zip(W, l) if v < 0]
            if not neg:
                mu = np.zeros(len(d)); mu[W] = l
                return x, mu, hist
            W.remove(neg[0])
        else:
            t, j = min([(1, -1)]+[((d[j]-C[j]@x)/(C[j]@s), j) for j in range(len(d)) if j not in W and C[j]@s > 0])
            x = x+t*s
            if j >= 0: W.append(j)

def penal(H, c, A, b, eps):
    x = np.linalg.solve(H+A.T@A/eps, A.T@b/eps-c)
    return x, (A@x-b)/eps

H = 2*np.eye(2); c = np.array([-2., -4]); C = np.array([[-1., 0], [0, -1], [1, 0], [1, 2]])

def valeur(u):
    x = actifs(H, c, C, np.array([0, 0, 2, 4+u]), [0, 0], [])[0]
    return x@H@x/2+c@x+5

def etude_penal(A, b):
    xe = qp(H, c, A, b)[0]
    for e in 10.**-np.arange(0, 13, 3):
        print(e, np.linalg.norm(penal(H, c, A, b, e)[0]-xe), np.linalg.cond(H+A.T@A/e))

U = np.linspace(-1, 2, 8); plt.plot(U, [valeur(u) for u in U]); plt.show()
print(uzawa(H, c, C, np.array([0, 0, 2, 4.])))
etude_penal(C[3:], np.array([4.]))
