import numpy as np
import sympy as sp

u, v = sp.symbols("u v")
# dérivées faites à la main
critere = sp.lambdify([(u, v)], u**2 + 1.5*v**2 - 5*sp.sin(2*u+v) + 5*sp.sin(u-v))

def pente(P):
    k, l = 5*np.cos(2*P[0]+P[1]), 5*np.cos(P[0]-P[1])
    return np.array([2*P[0]-2*k+l, 3*P[1]-k-l])

def courbure(P):
    k, l = 5*np.sin(2*P[0]+P[1]), 5*np.sin(P[0]-P[1])
    return np.array([[2+4*k-l, 2*k+l], [2*k+l, 3+k-l]])

def algo_gradient(F, dF, P0, alpha, seuil, Nmax):
    P, trajet, fini = np.array(P0, float), [], False
    for _ in range(Nmax):
        Q = P - alpha*dF(P)
        fini = np.linalg.norm(Q-P) <= seuil
        P = Q
        trajet.append(P)
        if fini: break
    return P, len(trajet), fini, trajet

def algo_newton(dF, HF, P0, seuil, Nmax):
    P, fini = np.array(P0, float), False
    trajet = [P]
    for _ in range(Nmax):
        dP = np.linalg.solve(HF(P), -dF(P))
        P = P + dP
        trajet.append(P)
        fini = np.linalg.norm(dP) <= seuil
        if fini: break
    return P, len(trajet)-1, fini, trajet

def algo_combine(F, dF, HF, P0, alpha=0.02, seuil=1e-10, Nmax=2000):
    approche = algo_gradient(F, dF, P0, alpha, 1e-4, Nmax)
    fin = algo_newton(dF, HF, approche[0], seuil, Nmax)
    return fin[0], approche[1]+fin[1], fin[2]

def nature(P):
    vp = np.linalg.eigvalsh(courbure(P))
    return "min" if vp[0] > 0 else "max" if vp[1] < 0 else "selle"

for P0 in [(0, 0), (2, -1)]:
    P = algo_newton(pente, courbure, P0, 1e-8, 40)[0]
    print(P, critere(P), nature(P))
