import numpy as np

def resoudre(A, b, x, tol, N):
    r = A.dot(x) - b; d = -r; n = 0
    while n < N and np.linalg.norm(r) > tol:
        t = r.dot(r) / d.dot(A.dot(d))
        x = x + t*d
        rn = r + t*A.dot(d)
        d = rn.dot(rn)/r.dot(r)*d - rn
        r = rn; n += 1
    return x, n

def resoudre_prec(A, b, x, invM, tol, N):
    r = A.dot(x) - b; d = -r; n = 0
    while n < N and np.linalg.norm(r) > tol:
        t = r.dot(invM(r)) / d.dot(A.dot(d))
        x = x + t*d
        rn = r + t*A.dot(d)
        d = rn.dot(invM(rn))/r.dot(invM(r))*d - invM(rn)
        r = rn; n += 1
    return x, n

def armijo(f, x, d, pente):  # repris du TP précédent
    t = 1.
    while f(x + t*d) > f(x) + 1e-4*t*pente and t > 1e-14:
        t /= 2
    return t

def minimiser(f, df, x, tol, N, methode="FR", p=None):
    g = df(x); d = -g; n = 0
    while n < N and np.linalg.norm(g) > tol:
        x = x + armijo(f, x, d, g.dot(d))*d
        h = df(x); n += 1
        if methode == "FR":
            beta = h.dot(h)/g.dot(g)
        else:
            beta = h.dot(h - g)/g.dot(g)
        d = -h if p and n % p == 0 else -h + beta*d
        g = h
    return x, n

f = lambda x: x[0]**4 + 4*x[1]**4 + 4*x[0]*x[1]
df = lambda x: np.array([4*x[0]**3 + 4*x[1], 16*x[1]**3 + 4*x[0]])
print(minimiser(f, df, np.array([.1, .1]), 1e-5, 50, "FR", 2))
