import numpy as np
import scipy.linalg as sl

def Decroissance(X, T, Y):
    E = np.exp(-X[1] * T)
    M = np.empty((T.size, 3), dtype=T.dtype)
    M[:, 0] = E
    M[:, 1] = -X[0] * T * E
    M[:, 2] = 1
    return X[0] * E + X[2] - Y, M

def Direction(R, M):
    return -sl.pinv(M) @ R

def Methode(Residu, Jacobienne, Direction, X0, Tol, Max):
    Chemin = np.array([X0], dtype=float)
    for _ in range(Max):
        X = Chemin[-1]
        if sl.norm(Residu(X) @ Jacobienne(X)) <= Tol:
            return Chemin
        Chemin = np.vstack((Chemin, X + Direction(Residu(X), Jacobienne(X))))
    return Chemin

def MethodeGlobale(Residu, Jacobienne, Direction, X0, Tol, Max):
    Chemin = np.array([X0], dtype=float)
    for _ in range(Max):
        X = Chemin[-1]
        R, M = Residu(X), Jacobienne(X)
        if sl.norm(R @ M) <= Tol:
            return Chemin
        D = Direction(R, M)
        for S in 0.5 ** np.arange(40):
            if np.sum(Residu(X + S * D) ** 2) <= R @ R + 1e-4 * (R @ M @ D):
                break
        Chemin = np.vstack((Chemin, X + S * D))
    return Chemin
