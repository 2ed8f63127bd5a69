import numpy as np

def section_doree(a, b, f, tol=1e-8):
    r = 0.5*(np.sqrt(5) - 1)
    x = [b - r*(b - a), a + r*(b - a)]
    y = [f(x[0]), f(x[1])]
    while b - a > tol:
        if y[0] >= y[1]:
            a = x[0]
            x = [x[1], a + r*(b - a)]
            y = [y[1], f(x[1])]
        else:
            b = x[1]
            x = [b - r*(b - a), x[0]]
            y = [f(x[0]), y[0]]
    return (a, b)

def recherche_parabolique(a, b, c, f, tol=1e-8, max_iter=100):
    T = [(t, f(t)) for t in (a, b, c)]
    for i in range(max_iter):
        (a, A), (b, B), (c, C) = T
        p, q = (b - a)*(B - C), (b - c)*(B - A)
        if p == q:
            break
        u = b - ((b - a)*p - (b - c)*q)/2/(p - q)
        if abs(u - b) <= tol:
            break
        T = sorted(T + [(u, f(u))])   # 4 points, on en garde 3
        T = T[:3] if T[1][1] < T[2][1] else T[1:]
    return T[1][0]

def est_wolfe(f, grad, x, d, alpha, c1, c2):
    s = np.sum(grad(x)*d)
    return f(x + alpha*d) <= f(x) + c1*alpha*s, np.sum(grad(x + alpha*d)*d) >= c2*s

def recul(f, grad, x, d, alpha, c1, rho):
    s = np.sum(grad(x)*d)
    if s >= 0:
        raise ValueError("pente positive")
    while alpha > 1e-10:
        if f(x + alpha*d) <= f(x) + c1*alpha*s:
            break
        alpha *= rho
    return alpha

def cherche_wolfe(f, grad, x, d, alpha, c1, c2):
    bas = 0
    for i in range(100):
        un, deux = est_wolfe(f, grad, x, d, alpha, c1, c2)
        if not un:
            alpha = alpha/2
        elif not deux:
            bas = alpha
            alpha = 2*alpha
        else:
            break
    return alpha
