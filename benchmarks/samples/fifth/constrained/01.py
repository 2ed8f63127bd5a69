# Optimisation sous contraintes : KKT, QP, contraintes actives, pénalisation (+ Uzawa du TD)
import numpy as np
from scipy.linalg import null_space
import matplotlib.pyplot as plt

def plus_grand(v):
    return float(np.max(v, initial=0))

def kkt(df, h, Jh, g, Jg, lam, mu):
    return (plus_grand(abs(df + Jh.T@lam + Jg.T@mu)), plus_grand(abs(h)),
            plus_grand(g), plus_grand(-mu), plus_grand(abs(mu*g)))

def ordre2_naif(HL):
    # ne tient pas compte des contraintes -> faux sur l'exemple du cours
    l = np.linalg.eigvalsh(HL)[0]
    return l, "minimum" if l > 0 else "not-minimum"

def ordre2(HL, Jh, Jg, mu, tol=1e-8):
    M = np.vstack([Jh, Jg[mu > tol]])
    V = null_space(M) if len(M) else np.eye(len(HL))
    gam = np.linalg.eigvalsh(V.T@HL@V)[0] if V.shape[1] else np.inf
    return gam, "minimum" if gam > tol else "not-minimum" if gam < -tol else "undecided"

def qp_egalite(H, c, A, b):
    n, p = len(c), len(b)
    z = np.linalg.solve(np.block([[H, A.T], [A, np.zeros((p, p))]]), np.r_[-c, b])
    return z[:n], z[n:]

def uzawa(H, c, C, d, rho=.2, N=200):
    mu = np.zeros(len(d))
    for _ in range(N):
        x = np.linalg.solve(H, -c - C.T@mu)
        mu = np.maximum(0, mu + rho*(C@x - d))
    return x, mu

def actives(H, c, C, d, x0, W0):
    x, W, hist = np.array(x0, float), list(W0), []
    while True:
        hist.append((x, W[:]))
        s, l = qp_egalite(H, H@x + c, C[W], np.zeros(len(W)))
        if np.linalg.norm(s) <= 1e-9:
            if all(l >= 0):
                mu = np.zeros(len(d)); mu[W] = l
                return x, mu, hist
            del W[np.argmin(l)]
        else:
            t, j = min([(1, -1)] + [((d[j] - C[j]@x)/(C[j]@s), j) for j in range(len(d)) if j not in W and C[j]@s > 0])
            x = x + t*s
            if j >= 0: W.append(j)

def matrice_pen(H, A, eps):
    return H + A.T@A/eps

def penalise(H, c, A, b, eps):
    x = np.linalg.solve(matrice_pen(H, A, eps), A.T@b/eps - c)
    return x, (A@x - b)/eps

def erreur_pen(H, c, A, b, eps):
    return (np.linalg.norm(penalise(H, c, A, b, eps)[0] - qp_egalite(H, c, A, b)[0]),
            np.linalg.cond(matrice_pen(H, A, eps)))

H, c = 2*np.eye(2), np.array([-2., -4])
C = np.array([[-1., 0], [0, -1], [1, 0], [1, 2]])
def valeur(u):
    x, mu, _ = actives(H, c, C, np.array([0, 0, 2, 4+u]), [0, 0], [0, 1])
    return x@H@x/2 + c@x + 5

d = np.array([0, 0, 2, 4.])
x, mu, hist = actives(H, c, C, d, [0, 0], [])
print(x, mu, uzawa(H, c, C, d))
print(kkt(H@x + c, np.zeros(0), np.zeros((0, 2)), C@x - d, C, np.zeros(0), mu), ordre2(H, np.zeros((0, 2)), C, mu))
for k in range(0, 12, 3):
    print(k, erreur_pen(H, c, C[3:], d[3:], 10.**-k))
U = np.linspace(-.9, 1.9, 9)
plt.plot(U, [valeur(u) for u in U]); plt.show()
