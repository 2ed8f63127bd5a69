import math
import numpy as np

# --- copié du TP gradient à pas fixe ---
def pas_fixe(grad, x0, pas, eps=1e-6, nmax=200):
    x = np.array(x0, float)
    for n in range(nmax):
        x = x - pas * grad(x)
        if np.linalg.norm(grad(x)) < eps:
            break
    return x, n

def diff_finies(f, x, h=1e-6):
    return np.array([(f(x + h * e) - f(x - h * e)) / (2 * h) for e in np.eye(len(x))])

def rosen(x):
    return 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2

def grad_rosen(x):
    return np.array([-400 * x[0] * (x[1] - x[0] ** 2) - 2 * (1 - x[0]), 200 * (x[1] - x[0] ** 2)])

# --- TP recherche linéaire ---
def minimise_1d(phi, a, b, tol=1e-8, bavard=False):
    r = (math.sqrt(5) - 1) / 2
    pts = [b - r * (b - a), a + r * (b - a)]
    y = [phi(t) for t in pts]
    while b - a > tol:
        if y[0] < y[1]:
            b = pts[1]
            pts = [b - r * (b - a), pts[0]]
            y = [phi(pts[0]), y[0]]
        else:
            a = pts[0]
            pts = [pts[1], a + r * (b - a)]
            y = [y[1], phi(pts[1])]
        if bavard:
            print(a, b)
    return a, b

# def parabolique(phi, a, b, c):
#     p = (b-a)*(phi(b)-phi(c))
#     ... division par zéro, à revoir

def est_wolfe(f, gf, xk, dk, pas, c1=0.1, c2=0.7):
    y = xk + pas * dk
    return (f(y) <= f(xk) + c1 * pas * (gf(xk) @ dk), gf(y) @ dk >= c2 * (gf(xk) @ dk))

def pas_armijo(f, gf, xk, dk, pas=1, c1=0.1, rho=0.5):
    if gf(xk) @ dk >= 0:
        print("attention : mauvaise direction")
        return 0
    while not f(xk + pas * dk) <= f(xk) + c1 * pas * (gf(xk) @ dk):
        pas *= rho
    return pas

def pas_wolfe(f, gf, xk, dk, pas=1, c1=0.1, c2=0.7):
    lo, hi = 0, math.inf
    etat = est_wolfe(f, gf, xk, dk, pas, c1, c2)
    while not all(etat):
        if etat[0]:
            lo = pas
        else:
            hi = pas
        pas = min(10 * pas, (lo + hi) / 2)
        etat = est_wolfe(f, gf, xk, dk, pas, c1, c2)
    return pas

def pas_exact(f, gf, xk, dk):
    return sum(minimise_1d(lambda t: f(xk + t * dk), 0, 1, 1e-5)) / 2

def influence_c2(f, gf, xk, dk):
    return {c2: pas_wolfe(f, gf, xk, dk, 1e-6, 0.01, c2) for c2 in (0.9, 0.5, 0.1)}

if __name__ == "__main__":
    x = np.array([-1.2, 1])
    print(diff_finies(rosen, x) - grad_rosen(x))
    for regle in (pas_armijo, pas_wolfe, pas_exact):
        print(regle(rosen, grad_rosen, x, -grad_rosen(x)))
    print(influence_c2(rosen, grad_rosen, x, -grad_rosen(x)))
