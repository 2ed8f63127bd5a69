# Moindres carrés non linéaires
import numpy as np
import matplotlib.pyplot as plt
np.random.seed(3)

def modele(x, t): return x[0]*np.exp(-x[1]*t) + x[2]

def donnees(bruit, m=15):
    t = np.linspace(0, 4, m)
    return t, modele([2, 1.3, .5], t) + bruit*np.random.randn(m)

def regression(t, y):
    # essai : droite sur log(y), marche pas à cause de c
    return np.linalg.lstsq(np.c_[np.ones(len(t)), t], np.log(abs(y)), rcond=None)[0]

def jac_df(r, x, h=1e-6):
    return np.array([(r(x+h*e)-r(x))/h for e in np.eye(len(x))]).T

def res_jac(x, t, y):
    e = np.exp(-x[1]*t)
    return modele(x, t)-y, np.c_[e, -x[0]*t*e, np.ones(len(t))]

def dir_normale(r, J):   # 1ère version, perd trop de chiffres
    return np.linalg.solve(J.T@J, -J.T@r)

def dir_gn(r, J):
    return np.linalg.lstsq(J, -r, rcond=None)[0]

def GN(r, J, x0, tol=1e-8, nmax=50):
    X = [np.array(x0, float)]
    for k in range(nmax):
        rk, Jk = r(X[-1]), J(X[-1])
        if np.linalg.norm(Jk.T@rk) <= tol: break
        X.append(X[-1]+dir_gn(rk, Jk))
    return np.array(X)

def GN_armijo(r, J, x0, tol=1e-8, nmax=50):
    F = lambda x: .5*np.sum(r(x)**2)
    X = [np.array(x0, float)]
    for k in range(nmax):
        x = X[-1]; g = J(x).T@r(x)
        if np.linalg.norm(g) <= tol: break
        d = dir_gn(r(x), J(x)); s = 1
        while F(x+s*d) > F(x)+1e-4*s*(g@d): s /= 2
        X.append(x+s*d)
    return np.array(X)

def LM(r, J, x0, lam=1., nmax=30):
    # Levenberg-Marquardt, vu en cours
    x = np.array(x0, float)
    for k in range(nmax):
        d = np.linalg.solve(J(x).T@J(x)+lam*np.eye(len(x)), -J(x).T@r(x))
        if np.linalg.norm(r(x+d)) < np.linalg.norm(r(x)): x = x+d; lam /= 3
        else: lam *= 3
    return x

def ajuste(bruit):
    t, y = donnees(bruit)
    r = lambda x: res_jac(x, t, y)[0]
    J = lambda x: res_jac(x, t, y)[1]
    X = GN(r, J, [1, 1, 0])
    print("jacobienne :", abs(jac_df(r, X[0])-J(X[0])).max())
    print("erreurs :", np.linalg.norm(X-X[-1], axis=1), "LM :", LM(r, J, X[0]))
    plt.plot(t, y, "o", t, modele(X[-1], t))

ajuste(0); ajuste(.1); plt.show()
r = lambda x: np.array([x[0]+1, -2*x[0]**2+x[0]-1])
J = lambda x: np.array([[1], [1-4*x[0]]])
print(GN(r, J, [.01], nmax=5).T, GN_armijo(r, J, [.01], nmax=5).T)
