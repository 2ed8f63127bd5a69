# TP3 Optimisation - Lucie Renaud et Samir Belkacem
import numpy as np
import matplotlib.pyplot as plt


def J(X):
    x1, x2 = X
    return x1**2 + 1.5*x2**2 - 5*np.sin(2*x1 + x2) + 5*np.sin(x1 - x2)


def gradJ(X):
    x1, x2 = X
    return np.array([2*x1 - 10*np.cos(2*x1 + x2) + 5*np.cos(x1 - x2),
                     3*x2 - 5*np.cos(2*x1 + x2) - 5*np.cos(x1 - x2)])


def hessJ(X):
    x1, x2 = X
    a, b = np.sin(2*x1 + x2), np.sin(x1 - x2)
    return np.array([[2 + 20*a - 5*b, 10*a + 5*b], [10*a + 5*b, 3 + 5*a - 5*b]])


def gradient_pas_fixe(J, gradJ, X0, alpha, eps, nmax):
    Xn = np.array(X0, dtype=float)
    chemin = [Xn]
    dX = np.inf
    n = 0
    while not dX <= eps and n < nmax:
        Xn1 = Xn - alpha*gradJ(Xn)
        dX = np.linalg.norm(Xn1 - Xn)
        Xn = Xn1
        chemin.append(Xn)
        n += 1
    return Xn, n, dX <= eps, np.array(chemin)


def gradient_pas_corrige(J, gradJ, X0, alpha, eps, nmax):
    Xn = np.array(X0, dtype=float)
    chemin = [Xn]
    dX = np.inf
    n = 0
    while dX > eps and n < nmax:
        Xn1 = Xn - alpha*gradJ(Xn)
        if J(Xn1) > J(Xn):     # le pas est trop grand
            alpha = alpha/2
            Xn1 = Xn - alpha*gradJ(Xn)
        dX = np.linalg.norm(Xn1 - Xn)
        Xn = Xn1
        chemin.append(Xn)
        n += 1
    return Xn, n, dX <= eps, np.array(chemin)


def newton(gradJ, hessJ, X0, eps, nmax):
    Xn = np.array(X0, dtype=float)
    chemin = [Xn]
    dX = np.inf
    n = 0
    while not dX <= eps and n < nmax:
        delta = np.linalg.solve(hessJ(Xn), -gradJ(Xn))
        Xn = Xn + delta
        dX = np.linalg.norm(delta)
        chemin.append(Xn)
        n += 1
    return Xn, n, dX <= eps, np.array(chemin)


def mixte(J, gradJ, hessJ, X0, alpha, eps, nmax):
    X1, n1, _, c1 = gradient_pas_fixe(J, gradJ, X0, alpha, 1e-3, nmax)
    X2, n2, ok, c2 = newton(gradJ, hessJ, X1, eps, nmax)
    return X2, n1 + n2, ok, np.vstack([c1, c2[1:]])


grille = np.meshgrid(np.linspace(-4, 4, 40), np.linspace(-4, 4, 40))
plt.contour(grille[0], grille[1], J(grille), 15)
for X0, alpha in [((1, 1), 0.03), ((-3, 2), 0.03), ((1, 1), 0.2)]:
    X, n, ok, c = gradient_pas_fixe(J, gradJ, X0, alpha, 1e-6, 100)
    print(X0, alpha, "->", X, n, ok)
    plt.plot(c[:, 0], c[:, 1], ".-")
print("corrigé", gradient_pas_corrige(J, gradJ, (1, 1), 0.2, 1e-6, 100)[:3])
print("Newton", newton(gradJ, hessJ, (1, 1), 1e-8, 50)[:3])
print("mixte", mixte(J, gradJ, hessJ, (1, 1), 0.03, 1e-10, 100)[:3])
plt.show()
