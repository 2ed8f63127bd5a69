# Moindres carrés non linéaires
import numpy as np
import matplotlib.pyplot as plt
rng = np.random.default_rng(3)

def modele(x, t):
    return x[0]*np.exp(-x[1]*t) + x[2]

def res_jac(x, t, y):
    e = np.exp(-x[1]*t)
    return modele(x, t) - y, np.column_stack([e, -x[0]*t*e, np.ones(len(t))])

def jac_numerique(r, x, h=1e-6):
    """seulement pour vérifier"""
    return np.array([(r(x+h*e) - r(x-h*e))/(2*h) for e in np.eye(len(x))]).T

def regression(t, y):
    # TP de stats
    p = np.cov(t, y)[0, 1]/np.var(t, ddof=1)
    return p, y.mean() - p*t.mean()

def direction_normale(r, J):
    # abandonné : plante si J n'est pas de rang plein
    return np.linalg.solve(J.T@J, -J.T@r)

def direction(r, J):
    return np.linalg.lstsq(J, -r, rcond=None)[0]

def GN(r, J, x0, tol=1e-8, kmax=50):
    X = [np.array(x0, float)]
    for k in range(kmax):
        rk, Jk = r(X[-1]), J(X[-1])
        if np.linalg.norm(Jk.T@rk) <= tol: break
        X.append(X[-1] + direction(rk, Jk))
    return np.array(X)

def GN_amorti(r, J, x0, tol=1e-8, kmax=50):
    F = lambda x: .5*np.sum(r(x)**2)
    X = [np.array(x0, float)]
    for k in range(kmax):
        x = X[-1]; g = J(x).T@r(x)
        if np.linalg.norm(g) <= tol: break
        d = direction(r(x), J(x)); s = 1.
        for _ in range(60):
            if F(x+s*d) <= F(x) + 1e-4*s*(g@d): break
            s /= 2
        X.append(x+s*d)
    return np.array(X)

def LM(r, J, x0, tol=1e-8, kmax=50):
    """Levenberg-Marquardt, par curiosité"""
    X = [np.array(x0, float)]; lam = 1.
    for k in range(kmax):
        x = X[-1]; g = J(x).T@r(x)
        if np.linalg.norm(g) <= tol: break
        z = x - np.linalg.solve(J(x).T@J(x) + lam*np.eye(len(x)), g)
        if r(z)@r(z) < r(x)@r(x): X.append(z); lam /= 5
        else: lam *= 5
    return np.array(X)

def ajuste(t, y, methode=GN):
    return methode(lambda x: res_jac(x, t, y)[0], lambda x: res_jac(x, t, y)[1], [1.5, 1, 0])

def etude_bruit(niveaux):
    t = np.linspace(0, 4, 15)
    for b in niveaux:
        y = modele([2, 1.3, .5], t) + b*rng.normal(size=15)
        print(b, [len(ajuste(t, y, m)) for m in (GN, GN_amorti, LM)])
    return t, y

def contre_exemple():
    r = lambda x: np.array([x[0]+1, -2*x[0]**2+x[0]-1])
    J = lambda x: np.array([[1], [1-4*x[0]]])
    print(jac_numerique(r, np.ones(1)), GN(r, J, [.01], kmax=5).ravel(), GN_amorti(r, J, [.01], kmax=5).ravel())

t, y = etude_bruit([0, .05])
contre_exemple()
plt.plot(t, y, "+", t, modele(ajuste(t, y)[-1], t), t, np.polyval(regression(t, y), t))
plt.show()
