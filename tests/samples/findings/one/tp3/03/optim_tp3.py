# -*- coding: utf-8 -*-
"""TP3 - Inès Benhaddou / Clara Vidal. Les réponses sont dans compte_rendu.docx"""
import numpy as np
from matplotlib import pyplot as plt


def cout(u):
    return u[0]**2 + 1.5*u[1]**2 - 5*np.sin(2*u[0] + u[1]) + 5*np.sin(u[0] - u[1])


def derivee(u):
    return np.array([2*u[0] - 10*np.cos(2*u[0] + u[1]) + 5*np.cos(u[0] - u[1]),
                     3*u[1] - 5*np.cos(2*u[0] + u[1]) - 5*np.cos(u[0] - u[1])])


def GPF(f, df, u0, rho, tol=1e-6, itermax=300):
    u = np.array(u0, dtype=float)
    xs, ys = [u[0]], [u[1]]
    for k in range(itermax):
        v = u - rho*df(u)
        xs.append(v[0])
        ys.append(v[1])
        if np.linalg.norm(v - u) <= tol:
            return v, k + 1, True, xs, ys
        u = v
    return u, itermax, False, xs, ys


t = np.linspace(-4, 4, 50)
Z = np.zeros((50, 50))
for i in range(50):
    for j in range(50):
        Z[i, j] = cout([t[i], t[j]])
plt.contour(t, t, Z, 30)
for depart in [(0, 0), (3, -3), (-2, 2)]:
    u, k, cv, xs, ys = GPF(cout, derivee, depart, 0.03)
    print(depart, "->", u, cout(u), k)
    plt.plot(xs, ys, "o-", ms=3)
plt.xlabel("x1")
plt.ylabel("x2")
plt.title("Isovaleurs")
plt.show()

print(GPF(cout, derivee, (0, 0), 0.25)[:3])
