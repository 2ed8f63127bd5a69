import numpy as np

def gradient_conjugue(A, b, x0, tol=1e-10, itmax=500, precond=None):
    """Résout Ax=b ; precond(r) renvoie M^-1 r."""
    if precond is None:
        precond = lambda r: r
    x = np.array(x0, float)
    r = A @ x - b
    z = precond(r)
    d, k = -z, 0
    while np.linalg.norm(r) > tol and k < itmax:
        Ad, rz = A @ d, r @ z
        x = x + rz/(d @ Ad)*d
        r = r + rz/(d @ Ad)*Ad
        z = precond(r)
        d = -z + (r @ z)/rz*d
        k += 1
    return x, k

def beta_FR(gn, g):
    return (gn @ gn)/(g @ g)

def beta_PR(gn, g):
    return gn @ (gn - g)/(g @ g)

def gc_non_lineaire(grad, x0, pas, beta=beta_PR, relance=None, tol=1e-8, itmax=200):
    X = [np.array(x0, float)]
    g = grad(X[0]); d = -g
    for k in range(1, itmax+1):
        if np.linalg.norm(g) <= tol:
            break
        X.append(X[-1] + pas(X[-1], d)*d)
        g, gv = grad(X[-1]), g
        d = -g + beta(g, gv)*d
        if (relance and k % relance == 0) or g @ d >= 0:
            d = -g
    return X

for n in (3, 5, 7):
    Hil = 1/(np.arange(n)[:, None] + np.arange(n) + 1)
    print(n, gradient_conjugue(Hil, np.arange(1, n+1), np.zeros(n), 1e-6)[1])
