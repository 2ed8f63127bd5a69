#%% imports
import numpy as np
import pandas as pd
from numpy.linalg import norm, inv

#%% échauffement (exemple du cours)
def f(X): return (X[0]-1)**2 + 4*X[1]**2
def gradf(X): return np.array([2*(X[0]-1), 8*X[1]])
def hessf(X): return np.diag([2., 8.])

def GPF(f, gradf, X0, rho, tol, itermax):
    X = X0
    for i in range(itermax):
        X = X - rho*gradf(X)
    return X
print(GPF(f, gradf, np.zeros(2), 0.1, 1e-3, 40))

#%% la vraie fonction
def f(X):
    x1, x2 = X
    return x1**2 + 3/2*x2**2 - 5*np.sin(2*x1+x2) + 5*np.sin(x1-x2)
def gradf(X):
    x1, x2 = X
    return np.array([2*x1 - 10*np.cos(2*x1+x2) + 5*np.cos(x1-x2),
                     3*x2 - 5*np.cos(2*x1+x2) - 5*np.cos(x1-x2)])
def hessf(X):
    x1, x2 = X
    return np.diag([2., 3.]) + 5*np.sin(2*x1+x2)*np.array([[4, 2], [2, 1]]) - 5*np.sin(x1-x2)*np.array([[1, -1], [-1, 1]])

#%% pas fixe, au propre
def GPF(f, gradf, X0, rho, tol, itermax):
    X = np.array(X0, float)
    traj = [X.copy()]
    cv = False
    for i in range(itermax):
        d = rho*gradf(X)
        X -= d
        traj.append(X.copy())
        if norm(d) <= tol:
            cv = True
            break
    return {"X": X, "iter": len(traj)-1, "cv": cv, "traj": traj}

#%% pas variable
# def GPV(f, gradf, X0, rho, tol, itermax):
#     while f(X - rho*gradf(X)) >= f(X):
#         rho = rho/2      <- boucle infinie avec tol = 1e-20 !!
def GPV(f, gradf, X0, rho, tol, itermax):
    X = np.array(X0, float)
    traj = [X]
    cv = False
    while len(traj) <= itermax and not cv:
        g = gradf(X)
        r = rho
        for _ in range(120):
            if f(X - r*g) < f(X) - 0.3*r*(g@g):
                break
            r /= 2
        else:
            break
        X = X - r*g
        traj.append(X)
        cv = norm(r*g) <= tol
    return {"X": X, "iter": len(traj)-1, "cv": cv, "traj": traj}

#%% Newton
def NWT(gradf, hessf, X0, tol, itermax):
    X = np.array(X0, float)
    traj = [X.copy()]
    cv = False
    for i in range(itermax):
        d = -inv(hessf(X)) @ gradf(X)
        X += d
        traj.append(X.copy())
        if max(d) <= tol:
            cv = True
            break
    return {"X": X, "iter": len(traj)-1, "cv": cv, "traj": traj}

#%% bonus
def mixte(f, gradf, hessf, X0, rho, tol, itermax):
    X = GPV(f, gradf, X0, rho, 1e-3, itermax)["X"]
    for i in range(itermax):
        d = np.linalg.solve(hessf(X), gradf(X))
        X = X - d
        if norm(d) <= tol:
            return {"X": X, "cv": True}
    return {"X": X, "cv": False}

#%% études
def bassins(n=3):
    trouves = {}
    for a in np.linspace(-3, 3, n):
        for b in np.linspace(-3, 3, n):
            cle = tuple(np.round(GPF(f, gradf, [a, b], 0.04, 1e-5, 200)["X"], 2))
            trouves[cle] = trouves.get(cle, 0) + 1
    return trouves

def comparaison(X0, tol):
    R = {"fixe": GPF(f, gradf, X0, 0.03, tol, 300), "variable": GPV(f, gradf, X0, 1, tol, 300),
         "newton": NWT(gradf, hessf, X0, tol, 50)}
    return pd.DataFrame([(k, r["iter"], f(r["X"])) for k, r in R.items()], columns=["méthode", "n", "J"])

print(bassins())
print(comparaison([0, 1], 1e-6))
mini = mixte(f, gradf, hessf, [3, -3], 0.1, 1e-10, 200)
print(mini)
