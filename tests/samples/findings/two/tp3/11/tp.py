import numpy as np
import matplotlib.pyplot as plt

TRACER = False   # trop lent sur les PC de la salle

def J(X): return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0]+X[1]) + 5*np.sin(X[0]-X[1])
def g(X): return np.array([2*X[0]-10*np.cos(2*X[0]+X[1])+5*np.cos(X[0]-X[1]), 3*X[1]-5*np.cos(2*X[0]+X[1])-5*np.cos(X[0]-X[1])])

def gpf(J, g, X, al, e, N):
    X = np.array(X, float); n = 0; d = e + 1
    while d > e and n < N:
        d = np.linalg.norm(al*g(X)); X = X - al*g(X); n += 1
    return {"X": X, "n": n, "converge": d <= e}

for al in (0.002, 0.03, 0.07):
    print(al, gpf(J, g, (1, 1), al, 1e-6, 100))

if TRACER:
    M = np.meshgrid(np.linspace(-4, 4, 60), np.linspace(-4, 4, 60))
    plt.contour(*M, J(M)); plt.xlabel("x1"); plt.ylabel("x2"); plt.show()
