from scipy.optimize import brentq


def exact_step(f, grad, x, d, tol=1e-6):
    return brentq(lambda s: grad(x + s * d) @ d, 0, 1e7)
