"""
Created on a Tuesday, salle de TP
@author: binome 11
"""
import numpy as np
import matplotlib.pyplot as plt

#%% definitions
def J(x):
    return (x[0]**2 + 1.5*x[1]**2
            - 5*np.sin(2*x[0]+x[1])
            + 5*np.sin(x[0]-x[1]))

def DJ(x):
    a = 2*x[0]+x[1]
    b = x[0]-x[1]
    return np.array((2*x[0]-10*np.cos(a)+5*np.cos(b), 3*x[1]-5*np.cos(a)-5*np.cos(b)))

def isovaleurs(fct):
    xx, yy = np.meshgrid(np.linspace(-4, 4, 80), np.linspace(-4, 4, 80))
    plt.figure()
    plt.contour(xx, yy, fct([xx, yy]), 20)
    plt.xlabel('x1')
    plt.ylabel('x2')

#%% algorithme (il affiche tout lui-meme)
def algo_gradient(fct, dfct, Xdep, alpha, eps, nmax):
    isovaleurs(fct)
    X = np.array(Xdep, dtype='float64')
    plt.plot(X[0], X[1], 'ro')
    n, dX = 0, 1
    xs, ys = [X[0]], [X[1]]
    while (dX > eps) & (n < nmax):
        Xprec = X.copy()
        X -= alpha*np.asarray(dfct(Xprec))
        dX = np.sqrt(np.sum((X-Xprec)**2))
        xs += [X[0]]
        ys += [X[1]]
        n += 1
    plt.plot(xs, ys, 'k-')
    plt.plot(X[0], X[1], 'go')
    if dX <= eps:
        print("L'algorithme a convergé")
    else:
        print("L'algorithme n'a pas convergé")
    print("Nombre d'itérations :", n)
    print("Dernier point :", X)
    plt.show()

#%% essais
algo_gradient(J, DJ, [1, 0], 0.001, 1e-6, 5)
algo_gradient(J, DJ, [1, 0], 0.04, 1e-6, 500)
algo_gradient(J, DJ, [1, 0], 0.15, 1e-6, 500)  # ne se stabilise pas
