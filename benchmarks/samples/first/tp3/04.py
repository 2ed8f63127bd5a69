# -*- coding: utf-8 -*-
"""TP n°3 - POIRIER / ZHANG"""
import numpy as np

#%% fonction
J = lambda X: X[0]**2+1.5*X[1]**2-5*np.sin(2*X[0]+X[1])+5*np.sin(X[0]-X[1])

def DJ(X):
    G = np.zeros(2)
    G[0] = 2*X[0]-5*np.cos(2*X[0]+X[1])+5*np.cos(X[0]-X[1])
    G[1] = 3*X[1]-5*np.cos(2*X[0]+X[1])-5*np.cos(X[0]-X[1])
    return G

def HJ(X):
    H = np.zeros((2,2))
    H[0,0] = 2+20*np.sin(2*X[0]+X[1])-5*np.sin(X[0]-X[1])
    H[0,1] = H[1,0] = 10*np.sin(2*X[0]+X[1])+5*np.sin(X[0]-X[1])
    H[1,1] = 3+5*np.sin(2*X[0]+X[1])-5*np.sin(X[0]-X[1])
    return H

#%% gradient
def Gradient_1(F, DF, X0, alpha, epsilon, Nmax):
    X = np.array(X0, float)
    Converge = False
    k = 0
    while k < Nmax and not Converge:
        Xold = X.copy()
        X -= alpha*DF(X)
        k += 1
        Converge = np.linalg.norm(X-Xold) <= epsilon
    return Converge, X, k

def Gradient_2(F, DF, X0, alpha, epsilon, Nmax):
    X = np.array(X0, float)
    k = 0
    while k < Nmax:
        Y = X-alpha*DF(X)
        dX = np.linalg.norm(Y-X)
        if F(Y) < F(X):
            X = Y
            k += 1
        else:
            alpha *= 0.5    # on refuse le pas
        if dX <= epsilon or alpha < 1e-30:
            return True, X, k
    return False, X, k

#%% Newton
def Newton(DF, HF, X0, epsilon, Nmax):
    X = np.array(X0, float)
    Converge = False
    k = 0
    while k < Nmax and not Converge:
        DeltaX = np.linalg.solve(HF(X), -DF(X))
        X += DeltaX
        k += 1
        Converge = np.max(DeltaX) <= epsilon
    return Converge, X, k

#%% essais
def balayage(alphas):
    for a in alphas:
        c, X, k = Gradient_1(J, DJ, [1, 0], a, 1e-5, 150)
        print("alpha =", a, "converge" if c else "ne converge pas", X, k)

balayage([0.01, 0.05, 0.15, 0.5])
print(Gradient_2(J, DJ, [1, 0], 2, 1e-5, 150))
print(Newton(DJ, HJ, [1, 0], 1e-5, 50))
