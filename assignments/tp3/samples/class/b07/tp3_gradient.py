import matplotlib.pyplot as plt
import numpy as np


class Optimiseur:
    """Regroupe une fonction, ses dérivées et les méthodes du TP."""

    def __init__(self, f, gradient, hessienne):
        self.f = f
        self.gradient = gradient
        self.hessienne = hessienne

    def descente(self, X0, alpha, epsilon=1e-6, n_max=1000):
        X = np.asarray(X0, dtype=float)
        trace = [X.copy()]
        n, dX = 0, np.inf
        while n < n_max and dX > epsilon:
            pas = alpha * self.gradient(X)
            X -= pas
            trace.append(X.copy())
            dX = np.linalg.norm(pas)
            n += 1
        return X, trace, n, dX <= epsilon

    def descente_adaptative(self, X0, alpha, epsilon=1e-6, n_max=1000):
        X = np.array(X0, dtype=float)
        trace = [X]
        n, dX = 0, np.inf
        while n < n_max and dX > epsilon:
            g = self.gradient(X)
            while self.f(X - alpha * g) > self.f(X):
                alpha *= 0.5
            X = X - alpha * g
            trace.append(X)
            dX = alpha * np.linalg.norm(g)
            n += 1
        return X, trace, n, dX <= epsilon

    def newton(self, X0, epsilon=1e-6, n_max=100):
        X = np.array(X0, dtype=float)
        trace = [X]
        n, dX = 0, np.inf
        while n < n_max and dX > epsilon:
            pas = (1 / self.hessienne(X)) @ self.gradient(X)
            X = X - pas
            trace.append(X)
            dX = np.linalg.norm(pas)
            n += 1
        return X, trace, n, dX <= epsilon


def J(X):
    return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0] + X[1]) + 5*np.sin(X[0] - X[1])


def grad_J(X):
    u, v = 2*X[0] + X[1], X[0] - X[1]
    return np.array([2*X[0] - 10*np.cos(u) + 5*np.cos(v), 3*X[1] - 5*np.cos(u) - 5*np.cos(v)])


def hess_J(X):
    u, v = 2*X[0] + X[1], X[0] - X[1]
    croisee = 10*np.sin(u) + 5*np.sin(v)
    return np.array([[2 + 20*np.sin(u) - 5*np.sin(v), croisee], [croisee, 3 + 5*np.sin(u) - 5*np.sin(v)]])


opt = Optimiseur(J, grad_J, hess_J)
G = np.mgrid[-4:4:60j, -4:4:60j]
plt.contour(G[0], G[1], J(G), 20)
plt.plot(*np.array(opt.descente([1, 2], 0.03)[1]).T, "r.-", label="pas fixe")
plt.plot(*np.array(opt.descente_adaptative([-3, -1], 0.5)[1]).T, "b.-", label="pas adaptatif")
plt.legend()
plt.show()
