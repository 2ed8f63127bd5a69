import numpy as np


def fonction(X):
    x1, x2 = X
    return x1 ** 2 + 1.5 * x2 ** 2 - 5 * np.sin(2 * x1 + x2) + 5 * np.sin(x1 - x2)


def nabla(X):
    x1, x2 = X
    return np.array([2 * x1 - 10 * np.cos(2 * x1 + x2) + 5 * np.cos(x1 - x2),
                     3 * x2 - 5 * np.cos(2 * x1 + x2) - 5 * np.cos(x1 - x2)])


def hessienne(X):
    s, t = np.sin(2 * X[0] + X[1]), np.sin(X[0] - X[1])
    return np.array([[2 + 20 * s - 5 * t, 10 * s + 5 * t], [10 * s + 5 * t, 3 + 5 * s - 5 * t]])


def GPF(f, grad_f, X0, rho, epsilon=1e-6, n_max=1000):
    X = np.asarray(X0)
    for n in range(n_max):
        deplacement = rho * grad_f(X)
        X -= deplacement
        if np.linalg.norm(deplacement) <= epsilon:
            return X, n + 1, True
    return X, n_max, False


def NR(grad_f, hess_f, X0, epsilon=1e-6, n_max=100):
    X = np.asarray(X0)
    for n in range(n_max):
        deplacement = np.linalg.solve(hess_f(X), grad_f(X))
        X = X - deplacement
        if np.linalg.norm(deplacement) <= epsilon:
            return X, n + 1, True
    return X, n_max, False


if __name__ == "__main__":
    print(GPF(fonction, nabla, np.array([1.0, -1.0]), 0.02))
    print(NR(nabla, hessienne, [1, -1]))
