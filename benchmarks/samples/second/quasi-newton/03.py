import numpy as np

def mise_a_jour(M, s, y, formule="BFGS"):
    s, y = s.reshape(-1, 1), y.reshape(-1, 1)
    Id, ys, ss = np.eye(len(s)), (y.T @ s).item(), (s.T @ s).item()
    if formule == "PSB":
        r = y - M @ s
        return M + (r @ s.T + s @ r.T) / ss - (s.T @ r) / ss * (s @ s.T)
    if formule == "DFP":
        return (Id - y @ s.T / ys) @ M @ (Id - s @ y.T / ys) + y @ y.T / ys
    return (Id - s @ y.T / ys) @ M @ (Id - y @ s.T / ys) + s @ s.T / ys

def boucle(x0, gradient, step, update=mise_a_jour, max_iter=200, tol=1e-7):
    x = np.array(x0, dtype=float)
    H, trace = np.eye(x.size), [x]
    for k in range(max_iter):
        g = gradient(x)
        if np.linalg.norm(g) <= tol:
            break
        d = -(H @ g)
        x = x + step(x, d) * d
        s, y = x - trace[-1], gradient(x) - g
        H = update(H, s, y) if s @ y > 0 else H
        trace.append(x)
    return np.array(trace)

def direction_descente(g, A):
    lmin = np.linalg.eigvalsh(A)[0]
    if lmin < 0:
        A = A - lmin * np.eye(len(A))
    return -np.linalg.solve(A, g)
