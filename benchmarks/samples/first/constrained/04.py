from numpy import *
import matplotlib.pyplot as plt

# partie 1
def residus(gradf, h, Jh, g, Jg, l, m):
    stat = abs(gradf + dot(Jh.T, l) + dot(Jg.T, m)).max()
    eg = abs(h).max()
    ineg = maximum(g, 0).max()
    signe = maximum(-m, 0).max()
    comp = abs(m*g).max()
    return stat, eg, ineg, signe, comp

# partie 2
def courbure(L2, Jh, Jg, m, tol):
    n = len(L2)
    N = concatenate((Jh, Jg[m > tol, :]))
    k = len(N)      # gradients indépendants donc rang = k
    if k == n:
        gam = inf
    elif k == 0:
        gam = linalg.eigvalsh(L2).min()
    else:
        V = linalg.svd(N)[2][k:, :]
        gam = linalg.eigvalsh(V @ L2 @ V.T).min()
    if abs(gam) <= tol:
        return gam, "undecided"
    return gam, ("minimum" if gam > 0 else "not-minimum")

# partie 3
def systeme_kkt(H, c, A, b):
    p, n = shape(A)
    haut = hstack((H, A.T))
    bas = hstack((A, zeros((p, p))))
    X = linalg.solve(vstack((haut, bas)), hstack((-c, b)))
    x = X[0:n]
    l = X[n:n+p]
    return x, l

# partie 4 : pas eu le temps

# partie 5
def penal(eps, H, c, A, b):
    x = linalg.solve(H + dot(A.T, A)/eps, dot(A.T, b) - c)
    l = (dot(A, x) - b)/eps
    return x, l

def etude(H, c, A, b):
    xs = systeme_kkt(H, c, A, b)[0]
    E = logspace(0, -10, 11)
    err = []
    for eps in E:
        err.append(linalg.norm(penal(eps, H, c, A, b)[0] - xs))
    return E, err

H = diag([1., 2., 3.])
c = array([1., 0., -2.])
A = array([[1., 1., 1.]])
b = array([0.])
E, err = etude(H, c, A, b)
plt.plot(log10(E), log10(err), "o-")
plt.xlabel("log eps"); plt.ylabel("log erreur")
plt.show()
# pente 1 puis les arrondis prennent le dessus
