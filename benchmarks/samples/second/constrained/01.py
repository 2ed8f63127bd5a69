import numpy as np
from scipy.linalg import null_space

def residus_kkt(df, h, Jh, g, Jg, lam, mu):
    return tuple(np.max(v, initial=0) for v in (abs(df + Jh.T@lam + Jg.T@mu), abs(h), g, -mu, abs(mu*g)))

def ordre2(HL, Jh, Jg, mu, tol=1e-8):
    M = np.vstack([Jh, Jg[mu > tol]])
    V = null_space(M) if len(M) else np.eye(len(HL))
    gamma = np.linalg.eigvalsh(V.T@HL@V)[0] if V.size else np.inf
    return gamma, "minimum" if gamma > tol else "not-minimum" if gamma < -tol else "undecided"

def qp_egalite(H, c, A, b):
    n, p = len(c), len(b)
    z = np.linalg.solve(np.block([[H, A.T], [A, np.zeros((p, p))]]), np.r_[-c, b])
    return z[:n], z[n:]

def contraintes_actives(H, c, C, d, x0, W0):
    x, W, hist = np.array(x0, float), list(W0), []
    while True:
        hist.append((x, W[:]))
        s, l = qp_egalite(H, H@x + c, C[W], np.zeros(len(W)))
        if np.linalg.norm(s) > 1e-9:
            t, j = min([(1, -1)] + [((d[j]-C[j]@x)/(C[j]@s), j) for j in range(len(d)) if j not in W and C[j]@s > 0])
            x = x + t*s
            if t < 1: W.append(j)
        elif (l < 0).any():
            W.pop(l.argmin())
        else:
            mu = np.zeros(len(d)); mu[W] = l
            return x, mu, hist

def penalisation(H, c, A, b, eps):
    x = np.linalg.solve(H + A.T@A/eps, A.T@b/eps - c)
    return x, (A@x - b)/eps

C = np.array([[-1., 0], [0, -1], [1, 0], [1, 2]])
print(contraintes_actives(2*np.eye(2), np.array([-2., -4]), C, np.array([0, 0, 2, 4.]), [0, 0], [0, 1])[:2])
