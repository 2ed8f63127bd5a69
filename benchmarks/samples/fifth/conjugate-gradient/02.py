import numpy as np

def gradient_conjugue(A, b, x0, epsilon, iter_max, precond=None):
    """precond : fonction r -> M^-1 r (facultatif)"""
    if precond is None:
        precond = lambda r: r
    x = x0 + 0.0
    r = b - np.dot(A, x)
    p = z = precond(r)
    k = 0
    while k < iter_max and np.linalg.norm(r) > epsilon:
        q = np.dot(A, p)
        ancien = np.dot(r, z)
        alpha = ancien / np.dot(p, q)
        x = x + alpha * p
        r = r - alpha * q
        z = precond(r)
        p = z + np.dot(r, z) / ancien * p
        k += 1
    return x, k

def beta_fletcher(g_old, g_new):
    return np.sum(g_new ** 2) / np.sum(g_old ** 2)

def beta_polak(g_old, g_new):
    return max(0, np.sum(g_new * (g_new - g_old)) / np.sum(g_old ** 2))

def gc_non_lineaire(grad, x0, pas, beta, epsilon, iter_max, relance=None):
    x = x0 + 0.0
    g = grad(x)
    d = -g
    k = 0
    while k < iter_max and np.linalg.norm(g) > epsilon:
        x = x + pas(x, d) * d
        g_old, g = g, grad(x)
        k += 1
        if relance is not None and k % relance == 0:
            d = -g
        else:
            d = -g + beta(g_old, g) * d
    return x, k

print(gradient_conjugue(np.array([[4, 1], [1, 3]]), np.array([1, 2]), np.array([2, 1]), 1e-10, 10))
