import numpy as np

def residus_KKT(grad_f, h, jac_h, g, jac_g, lbd, mu):
    stationnarite = np.max(np.abs(grad_f + lbd @ jac_h + mu @ jac_g))
    egalites = np.max(np.abs(h))
    inegalites = np.max(np.maximum(g, 0))
    signe = np.max(np.maximum(-mu, 0))
    complementarite = np.max(np.abs(mu * g))
    return [stationnarite, egalites, inegalites, signe, complementarite]

def lagrange(A, b, Q, q):
    p, n = A.shape
    K = np.zeros((n + p, n + p))
    K[:n, :n] = Q
    K[n:, :n] = A
    K[:n, n:] = A.T
    sol = np.linalg.solve(K, np.concatenate((-q, b)))
    return sol[:n], sol[n:]

def penalisation(A, b, Q, q, epsilon=1e-3):
    x = np.linalg.solve(epsilon * Q + A.T @ A, A.T @ b - epsilon * q)
    return x, (A @ x - b) / epsilon

A = np.array([[1., 1.]]); b = np.array([1.])
print("exact :", lagrange(A, b, np.eye(2), np.zeros(2)))
print("pénalisé :", penalisation(A, b, np.eye(2), np.zeros(2)))
