import numpy as np
# Exercice 1
def pas_quadratique(A, d):
    return d.T @ d / (d.T @ A @ d)
def exo1(A, b, u0, epsilon=1e-10, K=500):
    u = u0; U = [u0]
    w = A @ u + b
    while w @ w > epsilon and len(U) < K + 1:
        u = u - pas_quadratique(A, w) * w
        w = A @ u + b
        U += [u]
    return u, U, len(U) - 1
# Exercice 2
def exo2(A, reduction=1e-6):
    q = 1 - 2 / (np.linalg.cond(A) + 1)
    n, e = 1, q * q
    while e > reduction:
        n, e = n + 1, e * q * q
    return n, q
# Exercice 3 : dichotomie en échelle log
def exo3(u, w, dJ, epsilon=1e-10):
    t1, t2 = 1e-8, 1e8
    ref = abs(dJ(u) @ w)
    for n in range(150):
        t = np.sqrt(t1 * t2)
        p = dJ(u + t * w) @ w
        if abs(p) <= epsilon * ref:
            break
        t1, t2 = (t, t2) if p < 0 else (t1, t)
    return t
print(exo1(np.array([[3, 1], [1, 2]]), np.array([1, 0]), np.array([2, 2]))[0])
