import numpy as np


def trust_region(f, grad, hess, subproblem, update, x0, radius=1.0, tol=1e-6, max_iter=200):
    X, R = [x0], []
    while len(R) < max_iter and np.linalg.norm(grad(X[-1])) > tol:
        x = X[-1]
        s = subproblem(grad(x), hess(x), radius)
        R.append((f(x + s) - f(x)) / (grad(x) @ s + 0.5 * s @ hess(x) @ s))
        radius = update(radius, R[-1], np.linalg.norm(s))
        X.append(x + s)
    return X, R, np.linalg.norm(grad(X[-1])) <= tol
