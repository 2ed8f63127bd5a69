import numpy as np

col = lambda v: np.asarray(v, dtype=float).reshape(-1, 1)

def powell(s, y, B):
    s, y = col(s), col(y)
    r = y - B @ s
    n2 = (s.T @ s).item()
    return B + (r @ s.T + s @ r.T) / n2 - (s.T @ r).item() / n2 * (s @ s.T)

def davidon(s, y, B):
    s, y = col(s), col(y)
    c = (y.T @ s).item()
    V = np.eye(len(s)) - y @ s.T / c
    return V @ B @ V.T + y @ y.T / c

def broyden(s, y, H):
    # forme développée
    s, y = col(s), col(y)
    c = (y.T @ s).item()
    return H + (1 + (y.T @ H @ y).item() / c) * (s @ s.T) / c - (s @ y.T @ H + H @ y @ s.T) / c

def boucle_qn(grad, x0, step, update=broyden, eps=1e-8, kmax=100):
    X = [np.array(x0, dtype=float)]
    H = np.eye(len(x0))
    for _ in range(kmax):
        x = X[-1]
        if np.linalg.norm(grad(x)) <= eps:
            break
        d = -H @ grad(x)
        X.append(x + step(x, d) * d)
        s, y = X[-1] - x, grad(X[-1]) - grad(x)
        H = update(s, y, H) if s @ y > 0 else np.eye(len(x0))
    return np.array(X)

def descente_newton(g, A):
    mu = np.linalg.eigvalsh(A).min()
    E = 0 if mu >= 1e-3 else (2 * abs(mu) + 1) * np.eye(len(g))
    return np.linalg.solve(A + E, -g)

def boucle_newton(f, grad, hess, x0, direction=descente_newton, eps=1e-8, kmax=100):
    X = [np.array(x0, dtype=float)]
    for _ in range(kmax):
        x = X[-1]
        g = grad(x)
        if np.linalg.norm(g) <= eps:
            break
        d = direction(g, hess(x))
        j = 0
        while f(x + d / 2**j) > f(x) + 1e-4 / 2**j * (g @ d):
            j += 1
        X.append(x + d / 2**j)
    return np.array(X)
