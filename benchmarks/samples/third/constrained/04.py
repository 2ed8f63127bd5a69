import numpy as np
import itertools
import scipy.linalg as spl

#%% données de l'exo 6.1
Q = np.array([[2., 0], [0, 2]])
q = np.array([-2., -4])
G = np.array([[-1., 0], [0, -1], [1, 0], [1, 2]])
e = np.array([0., 0, 2, 4])

def objectif(x):
    return x@Q@x/2 + q@x + 5

#%% gradient projeté (TD 7), marche que pour une boîte
def projete(x, bas, haut):
    return np.minimum(np.maximum(x, bas), haut)

def gradient_projete(Q, q, bas, haut, x, pas=0.1, n=100):
    for i in range(n):
        x = projete(x - pas*(Q@x + q), bas, haut)
    return x

#%% 1
def test_kkt(gf, h, Jh, g, Jg, l, m):
    r1 = spl.norm(gf + Jh.T@l + Jg.T@m, np.inf)
    r2 = r3 = r4 = r5 = 0
    for hi in h:
        r2 = max(r2, abs(hi))
    for j in range(len(g)):
        r3 = max(r3, g[j])
        r4 = max(r4, -m[j])
        r5 = max(r5, abs(m[j]*g[j]))
    return r1, r2, r3, r4, r5

#%% 2
def nature_sans_contrainte(Hs):
    return "minimum" if min(np.linalg.eigvalsh(Hs)) > 0 else "not-minimum"

def nature(Hs, Jh, Jg, m, tol):
    lignes = list(Jh)
    for j in range(len(m)):
        if m[j] > tol:
            lignes.append(Jg[j])
    Z = np.eye(len(Hs)) if lignes == [] else spl.null_space(np.array(lignes))
    if Z.size == 0:
        gam = np.inf
    else:
        gam = min(np.linalg.eigvalsh(Z.T@Hs@Z))
    verdict = "undecided"
    if gam > tol: verdict = "minimum"
    if gam < -tol: verdict = "not-minimum"
    return gam, verdict

#%% 3
def resoudre(Q, q, A, b):
    if len(b) == 0:
        return np.linalg.solve(Q, -q), np.array([])
    M = spl.block_diag(Q, np.zeros((len(b), len(b))))
    n = len(q)
    M[n:, :n] = A; M[:n, n:] = A.T
    X = np.linalg.solve(M, np.append(-q, b))
    return X[:n], X[n:]

#%% 4
def force_brute(Q, q, G, e):
    # on essaie tous les W, pour contrôler
    for k in range(len(q) + 1):
        for W in itertools.combinations(range(len(e)), k):
            W = list(W)
            if k and np.linalg.matrix_rank(G[W]) < k: continue
            x, l = resoudre(Q, q, G[W], e[W])
            if all(G@x <= e + 1e-9) and all(l >= 0):
                return x, W

def activation(Q, q, G, e, x, W):
    W = W.copy()
    etapes = []
    fini = False
    while not fini:
        etapes.append((x, W.copy()))
        s, l = resoudre(Q, Q@x + q, G[W], 0*e[W])
        if spl.norm(s) <= 1e-9:
            negatifs = [W[i] for i in range(len(W)) if l[i] < 0]
            if negatifs == []:
                fini = True
            else:
                W.remove(negatifs[0])
        else:
            T = np.full(len(e), np.inf)
            for j in range(len(e)):
                if j not in W and G[j]@s > 0:
                    T[j] = (e[j] - G[j]@x)/(G[j]@s)
            x = x + min(1, T.min())*s
            if T.min() < 1:
                W.append(int(T.argmin()))
    m = np.zeros(len(e))
    for i, j in enumerate(W):
        m[j] = l[i]
    return x, m, etapes

#%% 5
def resoudre_pen(Q, q, A, b, eps):
    # système augmenté, mieux conditionné
    n = len(q)
    X = np.linalg.solve(np.block([[Q, A.T], [A, -eps*np.eye(len(b))]]), np.append(-q, b))
    return X[:n], X[n:]

#%% 6
def pente(du=1e-4):
    v = [objectif(activation(Q, q, G, e + [0, 0, 0, u], np.zeros(2), [])[0]) for u in (-du, du)]
    return (v[1] - v[0])/(2*du)

x, m, etapes = activation(Q, q, G, e, np.array([2, 0]), [1, 2])
for et in etapes: print(*et)
print(force_brute(Q, q, G, e), pente(), m)
print(gradient_projete(Q, q, 0, 2, np.zeros(2)))
print(nature(Q, np.zeros((0, 2)), G, m, 1e-9), resoudre_pen(Q, q, G[3:], e[3:], 1e-4))
