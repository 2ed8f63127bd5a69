import numpy as np

# ====================== outils (copiés de mon TP recherche linéaire)
def armijo(f, g, x, d):
    t = 1.
    while f(x+t*d) > f(x) + 1e-4*t*(g(x)@d) and t > 1e-20: t /= 2
    return t

def wolfe(f, g, x, d, c1=1e-4, c2=0.1):
    a, b, t = 0, np.inf, 1.
    for _ in range(60):
        if f(x+t*d) > f(x) + c1*t*(g(x)@d): b = t
        elif g(x+t*d)@d < c2*(g(x)@d): a = t
        else: break
        t = (a+b)/2 if b < np.inf else 2*t
    return t

def gram_schmidt_A(A):
    D = []
    for e in np.eye(len(A)):
        D.append(e - sum((e@A@d)/(d@A@d)*d for d in D))
    return D

def directions_conj(A, b, x):
    # exo du TD, on stocke toutes les directions
    for d in gram_schmidt_A(A):
        x = x + (b-A@x)@d/(d@A@d)*d
    return x

# ====================== 1
def solveur(A, b, u0, precision, kmax):
    u = np.array(u0, dtype=float); iteres = [u]
    res = b - A.dot(u); w = res.copy()
    for k in range(kmax):
        n2 = res.dot(res)
        if np.sqrt(n2) <= precision: break
        Aw = A.dot(w); rho = n2/Aw.dot(w)
        u += rho*w; res -= rho*Aw
        w = res + res.dot(res)/n2*w
        iteres.append(u)
    return u, iteres

# ====================== 2
def solveur2(A, b, u0, solve_M, precision, kmax):
    u = np.array(u0, dtype=float); iteres = [u.copy()]
    res = b - A.dot(u)
    for k in range(kmax):
        if np.linalg.norm(res) <= precision: break
        z = solve_M(res); new = z.dot(res)
        w = z if k == 0 else z + new/old*w
        Aw = A.dot(w); rho = new/Aw.dot(w)
        u += rho*w; res = res - rho*Aw; old = new
        iteres.append(u.copy())
    return u, iteres

# ====================== 3 et 4
def minimise(f, g, u0, precision, kmax, variante=1, periode=None):
    u = np.array(u0, dtype=float); iteres = [u]
    G = g(u); w = -G; k = 0
    while k < kmax and np.linalg.norm(G) > precision:
        # u = u + armijo(f, g, u, w)*w
        u = u + wolfe(f, g, u, w)*w
        iteres.append(u); k += 1
        G2 = g(u)
        if variante == 1: beta = G2@G2/(G@G)        # Fletcher-Reeves
        else: beta = G2@(G2-G)/(G@G)                # Polak-Ribière
        w = beta*w - G2; G = G2
        if G@w >= 0 or (periode and k % periode == 0): w = -G
    return u, iteres

def f(u): return u[0]**4 + 4*u[1]**4 + 4*u[0]*u[1]
def g(u): return 4*np.array([u[0]**3 + u[1], 4*u[1]**3 + u[0]])

def comparaison():
    for v, p in ((1, None), (1, 2), (2, None)):
        u, it = minimise(f, g, [.1, .1], 1e-5, 60, v, p)
        print("variante", v, "periode", p, ":", len(it)-1, "iterations", u)

A = np.diag([1., 10, 100]) + 0.5; b = np.ones(3)
print(directions_conj(A, b, 0*b), solveur(A, b, 0*b, 1e-9, 20)[0])
print(solveur2(A, b, 0*b, lambda r: r/np.diag(A), 1e-9, 20)[0])
comparaison()
