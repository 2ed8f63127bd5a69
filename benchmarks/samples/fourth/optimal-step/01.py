import numpy as np
import matplotlib.pyplot as plt
from numpy.linalg import norm

# ===== fonctions du TP précédent, au cas où =====
def section_doree(phi, a, b, tol):
    t = (np.sqrt(5)-1)/2
    while b-a > tol:
        u, v = b-t*(b-a), a+t*(b-a)
        a, b = (a, v) if phi(u) < phi(v) else (u, b)
    return (a+b)/2

def grad_pas_cst(A, b, x0, rho, tol, N):
    X = [np.array(x0, float)]
    while norm(A@X[-1]+b) > tol and len(X) <= N:
        X.append(X[-1]-rho*(A@X[-1]+b))
    return X, norm(A@X[-1]+b) <= tol

# ===== partie 1 =====
def gpo(A, b, x0, tol, N):
    X = [np.array(x0, float)]
    d = -(A@X[0]+b)
    while norm(d) > tol and len(X) <= N:
        X.append(X[-1]+(d@d)/(d@A@d)*d)
        d = -(A@X[-1]+b)
    return X, norm(d) <= tol

# ===== partie 2 =====
def kanto(A, red):
    l = np.linalg.eigvalsh(A)
    rho = (l[-1]-l[0])/(l[-1]+l[0])
    if rho == 0: return 0., 1
    return rho, max(1, int(np.ceil(np.log(red)/(2*np.log(rho)))))

# ===== partie 3 =====
def pas_v1(f, x, d):
    # pas assez précis
    return section_doree(lambda s: f(x+s*d), 0, 1, 1e-6)

def pas_v2(grad, x, d, tol=1e-8):
    dphi = lambda s: grad(x+s*d)@d
    seuil = tol*abs(dphi(0))
    a, b = 0, 1
    while dphi(b) < 0: a, b = b, 2*b
    for _ in range(300):
        m = (a+b)/2; v = dphi(m)
        if abs(v) <= seuil: break
        if v < 0: a = m
        else: b = m
    return m

# ===== partie 4 =====
def gpo_gen(f, grad, x0, tol, N):
    X = [np.array(x0, float)]
    for k in range(N):
        d = -grad(X[-1])
        if norm(d) <= tol: break
        X.append(X[-1]+pas_v2(grad, X[-1], d)*d)
    return X, norm(grad(X[-1])) <= tol

# ===== analyse =====
def taux_observe(kappa, x0):
    A = np.diag([1., kappa])
    X, _ = gpo(A, np.zeros(2), x0, 1e-8, 20)
    e = [np.sqrt(x@A@x) for x in X]
    return e[-1]/e[-2], kanto(A, .1)[0]

def orthogonalite(X):
    D = np.diff(X, axis=0)
    return max(abs(D[i]@D[i+1]) for i in range(len(D)-1))

for k in (2, 10, 100):
    print(k, taux_observe(k, [k, 1]), taux_observe(k, [1, 0]))
A = np.diag([1., 5]); b = np.zeros(2)
X, ok = gpo(A, b, [5, 1], 1e-4, 100)
print(orthogonalite(X), len(X), len(grad_pas_cst(A, b, [5, 1], .1, 1e-4, 300)[0]))
plt.plot(*np.array(X).T); plt.axis("equal"); plt.show()
print(gpo_gen(lambda x: np.cosh(x).sum(), np.sinh, [1, 2], 1e-6, 30)[1])
