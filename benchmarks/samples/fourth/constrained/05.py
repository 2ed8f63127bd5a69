import numpy as np

# ----- données de l'exercice d'analyse
Q = np.array([[2., 0], [0, 2]]); l = np.array([-2., -4])
G = np.array([[-1., 0], [0, -1], [1, 0], [1, 2]]); e = np.array([0., 0, 2, 4])
def f(x): return (x[0]-1)**2 + (x[1]-2)**2

# ----- gradient projeté (TP de la semaine dernière)
def proj(x, bas, haut): return np.minimum(np.maximum(x, bas), haut)
def grad_proj(H, c, x, bas, haut, pas=0.1, n=100):
    for i in range(n): x = proj(x - pas*(H@x+c), bas, haut)
    return x

# ----- 1
def partie1(df, h, Jh, g, Jg, lam, mu):
    r = [0, 0, 0, 0, 0]; v = df.copy()
    for i in range(len(h)):
        v = v + lam[i]*Jh[i]; r[1] = max(r[1], abs(h[i]))
    for j in range(len(g)):
        v = v + mu[j]*Jg[j]
        r[2] = max(r[2], g[j]); r[3] = max(r[3], -mu[j]); r[4] = max(r[4], abs(mu[j]*g[j]))
    r[0] = max(abs(v))
    return r

# ----- 2
def noyau(M, n):
    if len(M) == 0: return np.eye(n)
    u, s, vt = np.linalg.svd(M)
    return vt[int(sum(s > 1e-10*s[0])):].T

def partie2_faux(HL):   # oubli du cône critique
    return np.linalg.eigvalsh(HL)[0] > 0

def partie2(HL, Jh, Jg, mu, tol=1e-7):
    V = noyau(np.r_[Jh, Jg[mu > tol]], len(HL))
    if V.shape[1] == 0: return np.inf, 'minimum'
    ga = np.linalg.eigh(V.T@HL@V)[0][0]
    if ga > tol: return ga, 'minimum'
    if ga < -tol: return ga, 'not-minimum'
    return ga, 'undecided'

# ----- 3
def matrice_kkt(H, A):
    return np.r_[np.c_[H, A.T], np.c_[A, np.zeros((len(A), len(A)))]]
def partie3(H, c, A, b):
    X = np.linalg.solve(matrice_kkt(H, A), np.r_[-c, b])
    return X[:len(H)], X[len(H):]

# ----- 4
def pas_max(C, d, x, s, W):
    T = np.full(len(d), np.inf)
    for j in set(range(len(d))) - set(W):
        if C[j]@s > 0: T[j] = (d[j]-C[j]@x)/(C[j]@s)
    return T.min(), int(T.argmin())

def partie4(H, c, C, d, x, W):
    histo = []
    while True:
        histo.append((np.array(x), W.copy()))
        s, m = partie3(H, H@x+c, C[W], np.zeros(len(W)))
        # print("s =", s, "W =", W)
        if np.linalg.norm(s) > 1e-9:
            t, j = pas_max(C, d, x, s, W)
            if t < 1: W.append(j)
            x = x + min(t, 1)*s
        elif len(W) and m.min() < 0: W.pop(m.argmin())
        else:
            mu = np.zeros(len(d)); mu[W] = m
            return x, mu, histo

# ----- 5
def partie5(H, c, A, b, eps):
    x = np.linalg.solve(H + 2/eps*A.T@A, 2/eps*A.T@b - c)
    return x, (A@x-b)/eps

def sensibilite(u=1e-4):
    v = [f(partie4(Q, l, G, e + [0, 0, 0, w], np.zeros(2), [])[0]) for w in (0, u)]
    return (v[1]-v[0])/u

x, mu, histo = partie4(Q, l, G, e, np.zeros(2), [0, 1])
vide = np.zeros(0); Jvide = np.zeros((0, 2))
print(x, mu, partie1(Q@x+l, vide, Jvide, G@x-e, G, vide, mu), partie2(Q, Jvide, G, mu))
print("pente", sensibilite(), "sans la 4e contrainte", grad_proj(Q, l, np.zeros(2), 0, [2, np.inf]))
for eps in (1, 1e-2, 1e-4): print(partie5(Q, l, G[3:], e[3:], eps)[0])
