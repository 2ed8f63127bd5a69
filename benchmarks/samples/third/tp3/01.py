# TP3 optimisation -- version du jeudi soir (on a gardé les essais au cas où)
import numpy as np
import matplotlib.pyplot as plt
from numpy import sin, cos

# ---- reste du TP2 ----
def dichotomie(f, a, b, eps):
    n = 0
    while b - a > eps:
        m = (a + b) / 2
        if f(a) * f(m) <= 0:
            b = m
        else:
            a = m
        n += 1
    return (a + b) / 2, n

def newton(f, df, x0, eps, nmax):
    for n in range(nmax):
        x1 = x0 - f(x0) / df(x0)
        if abs(x1 - x0) < eps:
            break
        x0 = x1
    return x1, n + 1

# ---- Q1 ----
def J_test(X):
    return X[0]**2 + 1.5 * X[1]**2

def dJ_test(X):
    return np.array([2 * X[0], 3 * X[1]])

def J(X):
    return J_test(X) - 5 * sin(2 * X[0] + X[1]) + 5 * sin(X[0] - X[1])

def dJ(X):
    u, v = 2 * X[0] + X[1], X[0] - X[1]
    return np.array([2 * X[0] - 10 * cos(u) + 5 * cos(v), 3 * X[1] - 5 * cos(u) - 5 * cos(v)])

def d2J(X):
    u, v = 2 * X[0] + X[1], X[0] - X[1]
    return np.array([[2 + 20 * sin(u) - 5 * sin(v), 10 * sin(u) + 5 * sin(v)],
                     [10 * sin(u) + 5 * sin(v), 3 + 5 * sin(u) - 5 * sin(v)]])

def dJ_num(X, h=1e-5):
    return np.array([(J(X + h * e) - J(X - h * e)) / (2 * h) for e in np.eye(2)])

# ---- Q2 ----
def essai(X, alpha):
    # juste pour voir si ça descend
    for i in range(20):
        X = X - alpha * dJ(X)
    return X

def pas_fixe(J, dJ, X0, alpha, eps, nmax):
    Xn = np.array(X0, dtype=float)
    suite = [Xn]
    dX, n = np.inf, 0
    while dX > eps and n < nmax:
        Xn1 = Xn - alpha * dJ(Xn)
        dX = np.linalg.norm(Xn1 - Xn)
        Xn = Xn1
        suite.append(Xn)
        n += 1
    return np.array(suite), n, dX <= eps

# ---- Q3 ----
def pas_fixe_v2(J, dJ, X0, alpha, eps, nmax):
    Xn = np.array(X0, dtype=float)
    suite = [Xn]
    dX, n = np.inf, 0
    while dX > eps and n < nmax:
        Xn1 = Xn - alpha * dJ(Xn)
        if J(Xn1) > J(Xn):   # on ajuste alpha
            alpha = alpha / 2
            Xn1 = Xn - alpha * dJ(Xn)
        dX = np.linalg.norm(Xn1 - Xn)
        Xn = Xn1
        suite.append(Xn)
        n += 1
    return np.array(suite), n, dX <= eps

# ---- Q4 ----
def newton2D(X0, eps, nmax):
    Xn = np.array(X0, dtype=float)
    suite = [Xn]
    dX, n = np.inf, 0
    while dX > eps and n < nmax:
        delta = np.linalg.solve(d2J(Xn), -dJ(Xn))
        Xn = Xn + delta
        dX = np.linalg.norm(delta)
        suite.append(Xn)
        n += 1
    return np.array(suite), n, dX <= eps

def nature(X):
    vp = np.linalg.eigvalsh(d2J(X))
    return "min" if vp[0] > 0 else "max" if vp[1] < 0 else "selle"

def influence_alpha(X0, alphas, eps=1e-5, nmax=150):
    res = []
    for a in alphas:
        s, n, cv = pas_fixe(J, dJ, X0, a, eps, nmax)
        print("alpha", a, "->", s[-1], n, cv)
        res.append(n)
    return res

X0 = np.array([1., 1.])
print(dJ(X0) - dJ_num(X0), essai(X0, 0.03))
influence_alpha(X0, [0.01, 0.05, 0.2])
for dep in [(1, 1), (-2, 0), (0, 2)]:
    s, n, cv = newton2D(dep, 1e-8, 40)
    print(dep, s[-1], n, nature(s[-1]))
g = np.meshgrid(np.linspace(-4, 4, 30), np.linspace(-4, 4, 30))
plt.contour(g[0], g[1], J(g), 12)
s = pas_fixe_v2(J, dJ, X0, 0.2, 1e-5, 100)[0]
plt.plot(s[:, 0], s[:, 1], 'r.-')
plt.show()
# bonus : pas eu le temps
