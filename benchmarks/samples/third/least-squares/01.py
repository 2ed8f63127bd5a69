# Moindres carrés non linéaires / séances 1 et 2
import numpy as np
import matplotlib.pyplot as plt

rng = np.random.default_rng(4)
T = np.linspace(0, 4, 15)
vrai = np.array([2, 1.3, .5])

def modele(x, t):
    return x[0]*np.exp(-x[1]*t) + x[2]

Y = modele(vrai, T) + .03*rng.normal(size=T.size)

def regression_lineaire(t, y):
    # (TP de stats) pour avoir un point de départ en passant au log
    a = np.cov(t, y, bias=True)[0, 1]/np.var(t)
    return a, y.mean() - a*t.mean()

def res_jac(x, t, y):
    e = np.exp(-x[1]*t)
    return modele(x, t) - y, np.column_stack([e, -x[0]*t*e, np.ones(len(t))])

def jac_diff(r, x, h=1e-6):
    return np.array([(r(x + h*e) - r(x))/h for e in np.eye(len(x))]).T

def direction_v1(r, J):
    # ancienne version, plante si J n'est pas de rang plein
    return np.linalg.solve(J.T@J, -J.T@r)

def direction(r, J):
    return np.linalg.lstsq(J, -r, rcond=None)[0]

def GN(res, jac, x0, tol=1e-8, nmax=50):
    xs = [np.array(x0, float)]
    for k in range(nmax):
        r, J = res(xs[-1]), jac(xs[-1])
        if np.linalg.norm(J.T@r) <= tol:
            break
        xs.append(xs[-1] + direction(r, J))
    return np.array(xs)

def GN_amorti(res, jac, x0, tol=1e-8, nmax=50):
    F = lambda x: .5*np.sum(res(x)**2)
    xs = [np.array(x0, float)]
    for k in range(nmax):
        x = xs[-1]
        r, J = res(x), jac(x)
        if np.linalg.norm(J.T@r) <= tol:
            break
        d = direction(r, J)
        s = 1
        while F(x + s*d) > F(x) + 1e-4*s*(J.T@r)@d:
            s /= 2
        xs.append(x + s*d)
    return np.array(xs)

def LM(res, jac, x0, tol=1e-8, nmax=50):
    # Levenberg-Marquardt, par curiosité
    xs, mu = [np.array(x0, float)], 1.
    for k in range(nmax):
        r, J = res(xs[-1]), jac(xs[-1])
        if np.linalg.norm(J.T@r) <= tol:
            break
        z = xs[-1] - np.linalg.solve(J.T@J + mu*np.eye(J.shape[1]), J.T@r)
        if res(z)@res(z) < r@r:
            xs.append(z); mu /= 3
        else:
            mu *= 4
    return np.array(xs)

def ordre(xs):
    e = np.linalg.norm(xs[:-1] - xs[-1], axis=1)
    return np.log(e[2:]/e[1:-1])/np.log(e[1:-1]/e[:-2])

r = lambda x: res_jac(x, T, Y)[0]
J = lambda x: res_jac(x, T, Y)[1]
print(abs(J(vrai) - jac_diff(r, vrai)).max(), regression_lineaire(T[:6], np.log(Y[:6] - .4)))
xs = GN(r, J, [1, 1, 0])
print(xs[-1], ordre(xs), LM(r, J, [1, 1, 0])[-1])
plt.plot(T, Y, '+', T, modele(xs[-1], T)); plt.show()

# question 5.3
r = lambda x: np.array([x[0] + 1, -2*x[0]**2 + x[0] - 1])
J = lambda x: np.array([[1], [1 - 4*x[0]]])
print(GN(r, J, [.001], nmax=5).ravel(), GN_amorti(r, J, [.001], nmax=5).ravel())
