# TP3 optimisation -- on a laissé le TP2 au début car on s'en sert pour comparer
import numpy as np
import matplotlib.pyplot as plt

# ---------- TP2 (1D) ----------
def newton(f, df, x, eps=1e-10):
    k = 0
    while abs(f(x)) > eps and k < 50:
        x = x - f(x)/df(x)
        k += 1
    return x, k

def Q(X):
    return 2*X[0]**2 + X[0]*X[1] + X[1]**2
def dQ(X):
    return np.array([4*X[0] + X[1], X[0] + 2*X[1]])

# ---------- TP3 ----------
def J(X):
    return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0]+X[1]) + 5*np.sin(X[0]-X[1])

def dJ(X):
    u, v = 5*np.cos(2*X[0]+X[1]), 5*np.cos(X[0]-X[1])
    return np.array([2*X[0] - 2*u + v, 3*X[1] - u - v])

def d2J(X):
    u, v = 5*np.sin(2*X[0]+X[1]), 5*np.sin(X[0]-X[1])
    return np.array([[2+4*u-v, 2*u+v], [2*u+v, 3+u-v]])

def descente_essai(X, alpha):
    # premier jet, juste pour voir si ça descend
    for i in range(20):
        X = X - alpha*dJ(X)
    return X

def descente(J, dJ, X0, alpha, eps, nmax):
    Xs = [np.array(X0, float)]
    dX, n = np.inf, 0
    while n < nmax and not dX <= eps:
        Xs.append(Xs[-1] - alpha*dJ(Xs[-1]))
        dX = np.linalg.norm(Xs[-1] - Xs[-2])
        n += 1
    return np.array(Xs), n, dX <= eps

def descente2(J, dJ, X0, alpha, eps, nmax):
    Xs = [np.array(X0, float)]
    for n in range(nmax):
        X = Xs[-1]
        g = dJ(X)
        essais = 0
        while not J(X - alpha*g) < J(X):
            alpha /= 2
            essais += 1
            if essais > 200:   # arrondis
                return np.array(Xs), n, True
        Xs.append(X - alpha*g)
        if np.linalg.norm(Xs[-1] - X) <= eps:
            return np.array(Xs), n+1, True
        alpha *= 1.2
    return np.array(Xs), nmax, False

def newton2D(J, dJ, d2J, X0, eps, nmax):
    Xs = [np.array(X0, float)]
    for n in range(nmax):
        D = np.linalg.solve(d2J(Xs[-1]), -dJ(Xs[-1]))
        Xs.append(Xs[-1] + D)
        if np.linalg.norm(D) <= eps:
            return np.array(Xs), n+1, True
    return np.array(Xs), nmax, False

def mixte(J, dJ, d2J, X0, alpha, eps, nmax):
    A, n1, _ = descente2(J, dJ, X0, alpha, 1e-4, nmax)
    B, n2, ok = newton2D(J, dJ, d2J, A[-1], eps, nmax)
    return np.vstack([A, B[1:]]), n1+n2, ok

def nature(X):
    vp = np.linalg.eigvalsh(d2J(X))
    return "min" if vp[0] > 0 else "max" if vp[1] < 0 else "selle"

def etude_alpha(X0, alphas, eps=1e-6, nmax=100):
    res = []
    for a in alphas:
        Xs, n, ok = descente(J, dJ, X0, a, eps, nmax)
        res.append((a, n, ok))
    return res

def etude_departs(departs):
    for X0 in departs:
        Xs, n, ok = newton2D(J, dJ, d2J, X0, 1e-8, 40)
        print(X0, "->", Xs[-1], nature(Xs[-1]), n)

print(newton(lambda x: x*x-2, lambda x: 2*x, 1.))
print(descente(Q, dQ, [1, 1], .2, 1e-6, 100)[1:])
print(etude_alpha([1, 1], [.01, .05, .1]))
etude_departs([[0, 1], [2, 2], [-3, 1]])
G = np.meshgrid(np.linspace(-4, 4, 40), np.linspace(-4, 4, 40))
plt.contour(G[0], G[1], J(G), 15)
plt.plot(*mixte(J, dJ, d2J, [1, 2], .05, 1e-10, 200)[0].T, "o-")
plt.show()
