# Gradient à pas optimal (+ comparaison pas fixe et gradient conjugué, hors sujet mais intéressant)
import numpy as np
import matplotlib.pyplot as plt
from numpy.linalg import norm

def gpf(A, b, x0, pas, tol, kmax):
    X = [np.array(x0, float)]
    while norm(A@X[-1]+b) > tol and len(X) <= kmax:
        X.append(X[-1]-pas*(A@X[-1]+b))
    return np.array(X), norm(A@X[-1]+b) <= tol

def gpo(A, b, x0, tol, kmax):
    X = [np.array(x0, float)]
    d = -(A@X[0]+b)
    while norm(d) > tol and len(X) <= kmax:
        X.append(X[-1]+(d@d)/(d@A@d)*d)
        d = -(A@X[-1]+b)
    return np.array(X), norm(d) <= tol

def gc(A, b, x0, tol, kmax):
    X = [np.array(x0, float)]
    r = A@X[0]+b; d = -r
    while norm(r) > tol and len(X) <= kmax:
        s = r@r/(d@A@d)
        X.append(X[-1]+s*d)
        r2 = r+s*A@d
        d, r = -r2+(r2@r2)/(r@r)*d, r2
    return np.array(X), norm(r) <= tol

def kantorovitch(A, red):
    l = np.linalg.eigvalsh(A)
    rho = (l[-1]-l[0])/(l[-1]+l[0])
    if rho == 0:
        return 0., 1
    return rho, max(1, int(np.ceil(np.log(red)/2/np.log(rho))))

def taux_observe(A, x0):
    X, _ = gpo(A, np.zeros(len(A)), x0, 1e-12, 10)
    e = [np.sqrt(x@A@x) for x in X]
    return e[-1]/e[-2], len(X)-1

def pas_grille(f, x, d):
    # 1ère idée, pas assez précis
    S = np.linspace(0, 2, 200)
    return S[np.argmin([f(x+s*d) for s in S])]

def pas_opt(grad, x, d, tol=1e-8):
    dphi = lambda s: grad(x+s*d)@d
    seuil = tol*abs(dphi(0))
    a, b = 0, 1.
    while dphi(b) < 0:
        a, b = b, 2*b
    for _ in range(200):
        m = (a+b)/2; v = dphi(m)
        if abs(v) <= seuil: break
        if v > 0: b = m
        else: a = m
    return m

def gpo_general(grad, x0, tol, kmax):
    X = [np.array(x0, float)]
    d = -grad(X[0])
    while norm(d) > tol and len(X) <= kmax:
        X.append(X[-1]+pas_opt(grad, X[-1], d)*d)
        d = -grad(X[-1])
    return np.array(X), norm(d) <= tol

def orthogonalite(X):
    D = np.diff(X, axis=0)
    return [D[k]@D[k+1] for k in range(len(D)-1)]

for kappa in (2, 10, 50):
    A = np.diag([1, kappa])
    print(kappa, kantorovitch(A, 1e-6), taux_observe(A, [kappa, 1]), taux_observe(A, [1, 0]))
A, b = np.diag([1, 5]), np.zeros(2)
for X, ok in (gpf(A, b, [5, 1], .2, 1e-4, 60), gpo(A, b, [5, 1], 1e-4, 60), gc(A, b, [5, 1], 1e-4, 60)):
    plt.plot(X[:, 0], X[:, 1], ".-")
plt.axis("equal"); plt.show()
print(orthogonalite(gpo_general(lambda x: np.sinh(x)*[1, 3], [1, 1], 1e-3, 6)[0]))
