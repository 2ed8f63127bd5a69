# Gradient à pas optimal - compte rendu
import numpy as np
import numpy.linalg as la
import matplotlib.pyplot as plt

A = np.array([[3., 1.], [1., 2.]])
b = np.array([1., -1.])

def f(x): return .5*x@A@x + b@x
def df(x): return A@x + b

# TP précédent, pour comparer
def gradient_pas_fixe(A, b, x0, pas, tol, kmax):
    X = [np.array(x0, float)]
    while la.norm(A@X[-1]+b) > tol and len(X) <= kmax:
        X.append(X[-1] - pas*(A@X[-1]+b))
    return np.array(X), la.norm(A@X[-1]+b) <= tol

def gradient_pas_optimal(A, b, x0, tol, kmax):
    X = [np.array(x0, float)]
    d = -(A@X[0]+b)
    while la.norm(d) > tol and len(X) <= kmax:
        X.append(X[-1] + (d@d)/(d@A@d)*d)
        d = -(A@X[-1]+b)
    return np.array(X), la.norm(d) <= tol

def conditionnement(A):
    l = la.eigvalsh(A)
    return l[-1]/l[0]

def taux(A, reduction):
    K = conditionnement(A)
    rho = (K-1)/(K+1)
    if rho == 0:
        return 0., 1
    return rho, int(np.ceil(np.log(reduction)/np.log(rho)))

def taux_observe(A, x0):
    X, _ = gradient_pas_optimal(A, np.zeros(len(A)), x0, 1e-9, 12)
    e = [np.sqrt(x@A@x) for x in X]
    return max(e[i+1]/e[i] for i in range(len(e)-1))

# on avait commencé avec une grille mais c'est pas assez précis
def pas_grille(f, x, d):
    S = np.linspace(0, 2, 200)
    return S[np.argmin([f(x+s*d) for s in S])]

def pas_dicho(df, x, d, tol=1e-8):
    dphi = lambda s: df(x+s*d)@d
    seuil = tol*abs(dphi(0))
    g, h = 0., 1.
    while dphi(h) < 0:
        g, h = h, 2*h
    for i in range(200):
        s = (g+h)/2
        v = dphi(s)
        if abs(v) <= seuil:
            break
        if v < 0: g = s
        else: h = s
    return s

def gradient_general(df, x0, tol, kmax):
    X = [np.array(x0, float)]
    for k in range(kmax):
        d = -df(X[-1])
        if la.norm(d) <= tol:
            break
        X.append(X[-1] + pas_dicho(df, X[-1], d)*d)
    return np.array(X), la.norm(df(X[-1])) <= tol

def angles(X):
    D = np.diff(X, axis=0)
    return [D[i]@D[i+1] for i in range(len(D)-1)]

def dessin(X):
    t = np.linspace(-3, 3, 20)
    plt.contour(t, t, [[f(np.array([u, v])) for u in t] for v in t])
    plt.plot(*X.T, "o-"); plt.axis("equal"); plt.show()

X, ok = gradient_pas_optimal(A, b, [2, 2], 1e-6, 100)
print(len(X), len(gradient_pas_fixe(A, b, [2, 2], .1, 1e-6, 300)[0]), angles(X)[:3])
dessin(X)
for K in (2, 10, 100):
    D = np.diag([1., K])
    print(K, taux(D, 1e-6), taux_observe(D, [K, 1]), taux_observe(D, [1, 1]))
print(pas_grille(f, X[0], -df(X[0])), pas_dicho(df, X[0], -df(X[0])))
print(gradient_general(lambda x: x**3 + x - 1, [0, 2], 1e-5, 30)[0][-1])
