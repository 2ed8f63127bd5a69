import numpy as np

def pas_armijo(fonction, x, d, pente):
    t = 1.0
    while fonction(x + t * d) > fonction(x) + 0.0001 * t * pente:
        t = t / 2
    return t

def BFGS(fonction, gradient, x0, max_iter=200, tol=1e-6):
    x = np.array(x0, dtype=float)
    I = np.identity(x.size)
    H = I
    gk = gradient(x)
    k = 0
    while k < max_iter and np.linalg.norm(gk) > tol:
        d = -H.dot(gk)
        x_suivant = x + pas_armijo(fonction, x, d, gk.dot(d)) * d
        g_suivant = gradient(x_suivant)
        s, y = x_suivant - x, g_suivant - gk
        if y.dot(s) > 0:
            rho = 1 / y.dot(s)
            H = (I - rho * np.outer(s, y)) @ H @ (I - rho * np.outer(y, s)) + rho * np.outer(s, s)
        x, gk, k = x_suivant, g_suivant, k + 1
    return x, k

def direction_modifiee(hessienne, gk):
    valeurs, P = np.linalg.eigh(hessienne)
    valeurs = np.abs(valeurs)   # on retourne les valeurs propres négatives
    return -P @ (P.T @ gk / valeurs)

def Newton(fonction, gradient, hessienne, x0, max_iter=200, tol=1e-6):
    x = np.array(x0, dtype=float)
    for k in range(max_iter):
        gk = gradient(x)
        if np.linalg.norm(gk) <= tol:
            return x, k
        d = direction_modifiee(hessienne(x), gk)
        x = x + pas_armijo(fonction, x, d, gk.dot(d)) * d
    return x, max_iter

q = lambda x: np.sum(x ** 4 - x ** 2)
dq = lambda x: 4 * x ** 3 - 2 * x
print(BFGS(q, dq, [1, 2]))
print(Newton(q, dq, lambda x: np.diag(12 * x ** 2 - 2), [0.1, 2]))
