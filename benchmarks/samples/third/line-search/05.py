import numpy as np

class Droite:
    """restriction de f à la droite x + t d"""
    def __init__(self, f, grad, x, d):
        self.val = lambda t: f(x + t*d)
        self.der = lambda t: float(np.sum(grad(x + t*d)*d))

def golden(phi, a, b, tol=1e-5):
    t = 0.618
    u, v = b - t*(b-a), a + t*(b-a)
    fu, fv = phi(u), phi(v)
    while b - a > tol:
        if fu < fv:
            b, v, fv, u = v, u, fu, v - t*(v-a)
            fu = phi(u)
        else:
            a, u, fu, v = u, v, fv, u + t*(b-u)
            fv = phi(v)
    return (a, b)

def pas_armijo(f, grad, x, d, t0, c1, facteur):
    D = Droite(f, grad, x, d)
    v0, p0 = D.val(0), D.der(0)
    if p0 >= 0:
        raise ValueError("pente positive ou nulle")
    t = t0
    while True:
        v = D.val(t)
        if np.isfinite(v) and v <= v0 + c1*t*p0:
            return t
        t *= facteur

def pas_wolfe(f, grad, x, d, t0=1.0, c1=0.1, c2=0.7):
    D = Droite(f, grad, x, d)
    v0, p0 = D.val(0), D.der(0)
    I, t = [0, float("inf")], t0
    while True:
        W1 = D.val(t) <= v0 + c1*t*p0
        W2 = D.der(t) >= c2*p0
        if W1 and W2:
            return t
        I[0 if W1 else 1] = t
        t = sum(I)/2 if np.isfinite(I[1]) else 2*t

print("or :", golden(lambda s: (s-1)**2, 0, 3, 1e-2))
print("wolfe :", pas_wolfe(lambda z: z@z, lambda z: 2*z, np.ones(2), -np.ones(2), 50))
