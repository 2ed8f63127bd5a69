import numpy as np

temps = np.array([0, 0.5, 1, 2, 3, 5])
mesures = np.array([4.1, 3.0, 2.3, 1.5, 1.2, 1.0])

def residus(p):
    a, b, c = p
    return a * np.exp(-b * temps) + c - mesures

def jacobienne(p):
    a, b, c = p
    M = np.ones((len(temps), 3))
    M[:, 0] = np.exp(-b * temps)
    M[:, 1] = -a * temps * np.exp(-b * temps)
    return M

def calcul_d(M, r):
    return -np.linalg.pinv(M.T @ M) @ M.T @ r

def gauss_newton(R, DR, p0, Nmax, epsilon):
    p = p0
    n = 0
    while n < Nmax and np.linalg.norm(DR(p).T @ R(p)) > epsilon:
        p = p + calcul_d(DR(p), R(p))
        n = n + 1
    return p, n

p, n = gauss_newton(residus, jacobienne, np.array([3, 1, 1]), 50, 1e-8)
print("paramètres :", p, "en", n, "itérations")
