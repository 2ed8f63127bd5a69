import numpy as np

def section_doree(phi, a, b, tol=1e-6):
    tau = (np.sqrt(5)-1)/2
    u, v = b-tau*(b-a), a+tau*(b-a)
    fu, fv = phi(u), phi(v)
    while b-a > tol:
        if fu < fv:
            b, v, fv = v, u, fu
            u = b-tau*(b-a); fu = phi(u)
        else:
            a, u, fu = u, v, fv
            v = a+tau*(b-a); fv = phi(v)
    return a, b

def parabole(phi, a, b, c, tol=1e-8, nmax=50):
    pts = [(t, phi(t)) for t in (a, b, c)]
    for _ in range(nmax):
        (a, fa), (b, fb), (c, fc) = pts
        p, q = (b-a)*(fb-fc), (b-c)*(fb-fa)
        if p == q: break
        u = b - ((b-a)*p-(b-c)*q)/(2*(p-q))
        if abs(u-b) <= tol: break
        pts = sorted(pts + [(u, phi(u))])
        pts = pts[:3] if pts[1][1] < pts[2][1] else pts[1:]
    return pts[1][0]

def test_wolfe(f, df, x, d, s, c1=1e-4, c2=0.9):
    p0 = df(x) @ d
    return f(x+s*d) <= f(x)+c1*s*p0, df(x+s*d) @ d >= c2*p0

def rebroussement(f, df, x, d, s=1., rho=0.5, c1=1e-4):
    f0, p0 = f(x), df(x) @ d
    if p0 >= 0:
        raise ValueError("pas une direction de descente")
    while not f(x+s*d) <= f0+c1*s*p0:
        s *= rho
    return s

def pas_wolfe(f, df, x, d, s=1., c1=1e-4, c2=0.9):
    g, dr = 0, np.inf
    while True:
        w1, w2 = test_wolfe(f, df, x, d, s, c1, c2)
        if w1 and w2: return s
        if w1: g = s
        else: dr = s
        s = 2*s if np.isinf(dr) else (g+dr)/2

phi = lambda s: np.exp(s)-3*s
print(section_doree(phi, 0, 3), parabole(phi, 0, 1, 3), np.log(3))
