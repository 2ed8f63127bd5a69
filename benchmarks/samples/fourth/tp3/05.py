import numpy as np

J = lambda X: X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0] + X[1]) + 5*np.sin(X[0] - X[1])
DJ = lambda X: [2*X[0] - 10*np.cos(2*X[0] + X[1]) + 5*np.cos(X[0] - X[1]), 3*X[1] - 5*np.cos(2*X[0] + X[1]) - 5*np.cos(X[0] - X[1])]

def H(X):
    A = np.sin(2*X[0] + X[1])
    B = np.sin(X[0] - X[1])
    return np.array([[2 + 20*A - 5*B, 10*A + 5*B], [10*A + 5*B, 3 + 5*A - 5*B]])

def Gradient(J, DJ, X0, alpha, epsilon, n_max):
    X = np.array(X0)
    n = 0
    while np.linalg.norm(DJ(X)) > epsilon and n < n_max:
        X = X - alpha*np.array(DJ(X))
        n = n + 1
    return X, n, np.linalg.norm(DJ(X)) <= epsilon

def Gradient_adaptatif(J, DJ, X0, alpha, epsilon, n_max):
    pass  # pas eu le temps

def Newton(J, DJ, X0, epsilon, n_max):
    X = np.array(X0)
    n = 0
    dX = epsilon + 1
    while dX > epsilon and n < n_max:
        D = np.linalg.solve(H(X), DJ(X))
        X = X - D
        dX = np.linalg.norm(D)
        n = n + 1
    return X, n, n < n_max
