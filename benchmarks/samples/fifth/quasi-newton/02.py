import numpy as np

def col(v):
    return np.reshape(v, (-1, 1)).astype(float)

def PSB(s, y, B):
    s, y = col(s), col(y)
    r = y - B @ s
    return B + (r @ s.T + s @ r.T) / (s.T @ s) - (s.T @ r) / (s.T @ s) * (s @ s.T)

def DFP(s, y, B):
    s, y = col(s), col(y)
    V = np.identity(len(s)) - y @ s.T / (y.T @ s)
    return V @ B @ V.T + y @ y.T / (y.T @ s)

def BFGS(s, y, H):
    s, y = col(s), col(y)
    W = np.identity(len(s)) - s @ y.T / (y.T @ s)
    return W @ H @ W.T + s @ s.T / (y.T @ s)

def boucle(grad, step, x, max_iter=100, tol=1e-6):
    H = np.identity(len(x))
    k = 0
    while k < max_iter and np.linalg.norm(grad(x)) > tol:
        d = -H @ grad(x)
        s = step(x, d) * d
        y = grad(x + s) - grad(x)
        H = BFGS(s, y, H) if y @ s > 0 else np.identity(len(x))
        x = x + s
        k += 1
    return x, k

def direction(A, g):
    mini = np.linalg.eigvalsh(A).min()
    if mini < 1e-3:
        A = A + (1 + 2 * abs(mini)) * np.identity(len(g))
    return np.linalg.solve(A, -g)

def newton_armijo(f, grad, hess, x, max_iter=100, tol=1e-6):
    k = 0
    while k < max_iter and np.linalg.norm(grad(x)) > tol:
        d = direction(hess(x), grad(x))
        sigma = 1.0
        while f(x + sigma * d) > f(x) + 0.0001 * sigma * (grad(x) @ d):
            sigma *= 0.5
        x = x + sigma * d
        k += 1
    return x, k
