import numpy as np
import matplotlib.pyplot as plt
norme = np.linalg.norm

def Jfun(X): return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0] + X[1]) + 5*np.sin(X[0] - X[1])

def Jgrad(X):
    k1 = 5*np.cos(2*X[0] + X[1]); k2 = 5*np.cos(X[0] - X[1])
    return np.array([2*(X[0] - k1) + k2, 3*X[1] - k1 - k2])

def Jhess(X):
    k1 = 5*np.sin(2*X[0] + X[1]); k2 = 5*np.sin(X[0] - X[1])
    return np.array([[2 + 4*k1 - k2, 2*k1 + k2], [2*k1 + k2, 3 + k1 - k2]])

# ===== 1) alpha constant =====
def algo1(f, g, X, alpha, eps, nmax):
    H = [np.array(X, float)]; dX = 1
    while dX > eps and len(H) < nmax + 1:
        H += [H[-1] - alpha*g(H[-1])]
        dX = norme(H[-1] - H[-2])
    return H, dX <= eps

# ===== 2) alpha réduit jusqu'à avoir J(Xn+1) < J(Xn) =====
def algo2(f, g, X, alpha, eps, nmax):
    H = [np.array(X, float)]; dX = 1
    while dX > eps and len(H) < nmax + 1:
        while f(H[-1] - alpha*g(H[-1])) >= f(H[-1]):
            alpha *= 0.5
        H += [H[-1] - alpha*g(H[-1])]
        dX = norme(H[-1] - H[-2])
    return H, dX <= eps

# ===== 3) Newton =====
def algo3(g, hess, X, eps, nmax):
    H = [np.array(X, float)]; dX = 1
    while dX > eps and len(H) < nmax + 1:
        D = np.linalg.solve(hess(H[-1]), -g(H[-1]))
        H += [H[-1] + D]
        dX = max(D)   # norme infinie
    return H, dX <= eps

def montrer(nom, H, cv):
    print(nom, "| convergence", cv, "|", len(H) - 1, "it |", H[-1])
    plt.plot([p[0] for p in H], [p[1] for p in H], label=nom)

w = np.linspace(-4, 4, 85)
plt.contour(w, w, Jfun(np.meshgrid(w, w)), 22)
montrer("constant", *algo1(Jfun, Jgrad, (0, 0), 0.05, 1e-4, 100))
montrer("réduit", *algo2(Jfun, Jgrad, (0, 0), 0.5, 1e-4, 100))
montrer("Newton", *algo3(Jgrad, Jhess, (0, 1), 1e-4, 100))
plt.legend(); plt.show()
