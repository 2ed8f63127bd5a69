import numpy as np

def sommet(a, b, c, ya, yb, yc):
    p = (b-a)*(yb-yc); q = (b-c)*(yb-ya)
    return None if p == q else b - ((b-a)*p - (b-c)*q)/(2*(p-q))

def rech_parabolique(f, a, b, c, N=100, e=1e-7):
    ya, yb, yc = f(a), f(b), f(c)
    while N > 0:
        N -= 1
        u = sommet(a, b, c, ya, yb, yc)
        if u is None or abs(u-b) <= e:
            break
        yu = f(u)
        if u > b and yu < yb: a, ya, b, yb = b, yb, u, yu
        elif u > b: c, yc = u, yu
        elif yu < yb: c, yc, b, yb = b, yb, u, yu
        else: a, ya = u, yu
    return b

def verifie(pas, x, d, f, gradf, c1, c2):
    y = x + pas*d
    s0 = sum(gradf(x)*d)
    return bool(f(y) <= f(x) + c1*pas*s0), bool(sum(gradf(y)*d) >= c2*s0)

def pas_armijo(pas, x, d, f, gradf, c1, rho):
    s0 = sum(gradf(x)*d)
    if s0 >= 0: raise ValueError("pente positive")
    while True:
        if f(x + pas*d) <= f(x) + c1*pas*s0: return pas
        pas *= rho

def pas_de_wolfe(pas, x, d, f, gradf, c1, c2):
    for _ in range(100):
        un, deux = verifie(pas, x, d, f, gradf, c1, c2)
        if un and deux: break
        pas = pas*2 if un else pas/2
    return pas

print("min :", rech_parabolique(lambda s: np.exp(s) - 3*s, 0, 1.5, 3))
