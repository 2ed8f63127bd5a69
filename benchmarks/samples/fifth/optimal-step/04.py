import numpy as np
import pandas as pd

# la fonction de l'exo 3 (changer ici pour tester autre chose)
def f(x):
    return np.exp(x[0]) + x[0]**2 + 2*x[1]**2 + x[0]*x[1]
def gradf(x):
    return np.array([np.exp(x[0]) + 2*x[0] + x[1], 4*x[1] + x[0]])
def hessf(x):
    return np.array([[np.exp(x[0]) + 2, 1], [1, 4]])

def exo1(A, b, x0, eps, itmax):
    x = np.array(x0, dtype=float)
    it = 0
    w = np.dot(A, x) + b
    while np.linalg.norm(w) > eps and it < itmax:
        rho = np.dot(w, w)/np.dot(np.dot(A, w), w)
        x = x - rho*w
        w = np.dot(A, x) + b
        it = it + 1
    return x, it, np.linalg.norm(w) <= eps

# exo 2 : fait sur la feuille

def phi_prime(s, x, d):
    return np.dot(gradf(x + s*d), d)

def sigma(x, d, eps=1e-10):
    ref = -phi_prime(0, x, d)
    smax = 1e-6
    while phi_prime(smax, x, d) < 0:
        smax = smax*2
    smin = 0
    s = smax
    c = 0
    while abs(phi_prime(s, x, d)) > eps*ref and c < 80:
        s = (smin + smax)/2
        if phi_prime(s, x, d) > 0:
            smax = s
        else:
            smin = s
        c = c + 1
    return s

def exo4(x0, eps, itmax):
    x = np.array(x0, dtype=float)
    liste = [x]
    while np.linalg.norm(gradf(x)) > eps and len(liste) - 1 < itmax:
        d = -gradf(x)
        x = x + sigma(x, d)*d
        liste.append(x)
    return x, f(x), liste

def newton(x0, eps, itmax):
    # TP3, sert de solution de référence
    x = np.array(x0, dtype=float)
    for it in range(itmax):
        dx = np.linalg.solve(hessf(x), -gradf(x))
        x = x + dx
        if np.linalg.norm(dx) <= eps:
            break
    return x

def tableau(x0):
    ref = newton(x0, 1e-12, 30)
    liste = exo4(x0, 1e-3, 15)[2]
    return pd.DataFrame([{"x": p[0], "y": p[1], "erreur": np.linalg.norm(p - ref)} for p in liste])

def etude_kappa(kappas):
    for k in kappas:
        print("kappa =", k, ":", exo1(np.diag([1, k]), np.zeros(2), [k, 1], 1e-5, 300)[1], "itérations")

etude_kappa([1, 5, 20])
tableau = tableau([1, 1])
print(tableau)
