import numpy as np

def residus_KKT(grad_f, h, jac_h, g, jac_g, lambd, mu):
    stat = np.max(np.abs(grad_f + np.dot(lambd, jac_h) + np.dot(mu, jac_g)))
    egal = np.max(np.abs(h))
    ineg = np.max(np.maximum(g, 0))
    signe = np.max(np.maximum(-mu, 0))
    compl = np.max(np.abs(mu * g))
    return [stat, egal, ineg, signe, compl]

def lagrange(A, b, H, c):
    p, n = A.shape
    K = np.zeros((n + p, n + p))
    K[:n, :n] = H
    K[:n, n:] = A.T
    K[n:, :n] = A
    sol = np.linalg.solve(K, np.concatenate((-c, b)))
    return sol[:n], sol[n:]

def penalite(A, b, H, c, epsilon):
    matrice = epsilon * H + np.dot(A.T, A)
    x = np.linalg.solve(matrice, np.dot(A.T, b) - epsilon * c)
    multiplicateur = (np.dot(A, x) - b) / epsilon
    return x, multiplicateur

A = np.array([[1., 1.]]); b = np.array([1.])
print("exact    ", lagrange(A, b, np.eye(2), np.zeros(2)))
print("pénalisé ", penalite(A, b, np.eye(2), np.zeros(2), 0.001))
