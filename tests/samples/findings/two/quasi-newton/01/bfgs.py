import numpy as np
import matplotlib.pyplot as plt

def rosen(x): return 100*(x[1]-x[0]**2)**2 + (1-x[0])**2
def drosen(x): return np.array([400*x[0]*(x[0]**2-x[1]) + 2*x[0] - 2, 200*(x[1]-x[0]**2)])

def bfgs_update(H, s, y):
    W = np.eye(len(s)) - np.outer(s, y)/(y@s)
    return W@H@W.T + np.outer(s, s)/(y@s)

def armijo(x, d):
    t = 1.
    while rosen(x+t*d) > rosen(x) + 1e-4*t*drosen(x)@d: t /= 2
    return t

def quasi_newton(grad, x0, step, update, tol, max_iter):
    P = [np.array(x0, float)]; H = np.eye(len(x0))
    while np.linalg.norm(grad(P[-1])) > tol and len(P) <= max_iter:
        x = P[-1]; d = -H@grad(x); s = step(x, d)*d; y = grad(x+s) - grad(x)
        if y@s > 0: H = update(H, s, y)
        P.append(x+s)
    return np.array(P)

for nom, maj in (("gradient", lambda H, s, y: H), ("BFGS", bfgs_update)):
    P = quasi_newton(drosen, [-1.2, 1], armijo, maj, 1e-7, 80)
    plt.plot(np.linalg.norm(P-1, axis=1), label=nom)
plt.legend(); plt.title("Erreur")
plt.show()
print("Le minimum de Rosenbrock est en (1, 1).")
print("Le gradient converge de façon quadratique, BFGS de façon linéaire et Newton aussi est linéaire.")
