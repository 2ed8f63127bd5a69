# TP3 - Minimisation d'une fonction de deux variables
import numpy as np
import matplotlib.pyplot as plt


def J(X):
    return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0] + X[1]) + 5*np.sin(X[0] - X[1])

def gradJ(X):
    return np.array([2*X[0] - 10*np.cos(2*X[0] + X[1]) + 5*np.cos(X[0] - X[1]),
                     3*X[1] - 5*np.cos(2*X[0] + X[1]) - 5*np.cos(X[0] - X[1])])

def HJ(X):
    s1 = np.sin(2*X[0] + X[1])
    s2 = np.sin(X[0] - X[1])
    return np.array([[2 + 20*s1 - 5*s2, 10*s1 + 5*s2], [10*s1 + 5*s2, 3 + 5*s1 - 5*s2]])

# Partie A
def gradient_pas_fixe(J, gradJ, X0, alpha, epsilon, nmax):
    Xn = np.array(X0, dtype=float)
    dX = 1
    n = 0
    points = [Xn]
    while dX > epsilon and n < nmax:
        Xn1 = Xn - alpha*gradJ(Xn)
        dX = np.linalg.norm(Xn1 - Xn)
        Xn = Xn1
        n = n + 1
        points.append(Xn)
    converge = dX <= epsilon
    return Xn, n, converge, np.array(points)

# Partie B
def newton(J, gradJ, HJ, X0, epsilon, nmax):
    Xn = np.array(X0, dtype=float)
    dX = 1
    n = 0
    points = [Xn]
    while dX > epsilon and n < nmax:
        deltaX = np.linalg.solve(HJ(Xn), -gradJ(Xn))
        Xn = Xn + deltaX
        dX = np.linalg.norm(deltaX)
        n = n + 1
        points.append(Xn)
    converge = dX <= epsilon
    return Xn, n, converge, np.array(points)


x1, x2 = np.meshgrid(np.linspace(-4, 4, 200), np.linspace(-4, 4, 200))
plt.contour(x1, x2, J([x1, x2]), 30)
for X0 in [[0, 1], [-2, -1], [2, -2]]:
    X, n, converge, P = gradient_pas_fixe(J, gradJ, X0, 0.02, 1e-6, 1000)
    print("Gradient :", converge, n, "itérations, X =", X)
    plt.plot(P[:, 0], P[:, 1], "k.-")
    X, n, converge, P = newton(J, gradJ, HJ, X0, 1e-6, 50)
    print("Newton   :", converge, n, "itérations, X =", X)
    plt.plot(P[:, 0], P[:, 1], "m.--")
plt.show()
