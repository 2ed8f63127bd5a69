import numpy as np

K = np.array([[2.0, 1.0], [1.0, -1.0]])   # arguments des deux sinus
AMPL = np.array([-5.0, 5.0])
DIAG = np.array([1.0, 1.5])


def J(X):
    X = np.asarray(X)
    return DIAG @ X**2 + AMPL @ np.sin(K @ X)


def nablaJ(X):
    X = np.asarray(X)
    return 2*DIAG*X + K.T @ (AMPL*np.cos(K @ X))


def HJ(X):
    return np.diag(2*DIAG) - K.T @ np.diag(AMPL*np.sin(K @ X)) @ K
