import numpy as np

def resol_quad(A, b, x0, eps=1e-8, kmax=1000):
    # on minimise 1/2 <Ax,x> - <b,x>
    x = x0.copy()
    r = b - np.dot(A, x)
    k = 0
    while np.linalg.norm(r) > eps and k < kmax:
        x += np.dot(r, r)/np.dot(np.dot(A, r), r)*r
        r = b - np.dot(A, x)
        k += 1
    return x, k

def vitesse(A, facteur):
    K = np.linalg.cond(A)
    rho = (K-1)/(K+1)
    k = 1
    while rho**k > facteur:
        k += 1
    return rho, k

def pas_opt(f, df, x, d, eps=1e-9):
    p0 = abs(np.dot(df(x), d))
    s, g, dr = 1.0, 0.0, float("inf")
    for i in range(500):
        p = np.dot(df(x+s*d), d)
        if abs(p) <= eps*p0:
            break
        if p < 0: g = s
        else: dr = s
        s = min(2*s, (g+dr)/2)
    return s

def resol(f, df, x0, eps=1e-6, kmax=1000):
    x = x0*1.0
    k = 0
    while np.linalg.norm(df(x)) > eps and k < kmax:
        d = -df(x)
        x = x + pas_opt(f, df, x, d)*d
        k += 1
    return x, k

A = np.array([[3., 1], [1, 2]])
print(resol_quad(A, np.array([1., 1]), np.zeros(2)), vitesse(A, 1e-6))
