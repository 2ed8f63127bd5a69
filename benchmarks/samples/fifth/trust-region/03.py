import numpy as np

def pasCauchy(g, H, R):
    q = g @ H @ g
    tmax = R / np.linalg.norm(g)
    if q <= 0:
        return -tmax * g
    return -min(g @ g / q, tmax) * g

def majRayon(R, ratio, normePas):
    coef = 0.25
    if ratio >= 0.1: coef = 0.8
    if ratio >= 0.75: coef = 1
    if ratio >= 0.75 and normePas > 0.95 * R: coef = 3
    return coef * R

def regionConfiance(f, gradF, hessF, x0, R, tol, maxIter):
    x = np.array(x0, dtype=float)
    nbIter = 0
    while np.linalg.norm(gradF(x)) > tol and nbIter < maxIter:
        s = pasCauchy(gradF(x), hessF(x), R)
        ratio = (f(x) - f(x + s)) / -(gradF(x) @ s + 0.5 * s @ hessF(x) @ s)
        if ratio >= 0.1:
            x = x + s
            nbIter += 1
        R = majRayon(R, ratio, np.linalg.norm(s))
    return x, nbIter, np.linalg.norm(gradF(x)) <= tol

print(regionConfiance(lambda x: np.sum(np.cosh(x)), np.sinh, lambda x: np.diag(np.cosh(x)), [2, 1], 1, 1e-5, 50))
