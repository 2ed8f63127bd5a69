# TP region de confiance
# Dorian M.
import numpy as np
import matplotlib.pyplot as plt

def cauchy(g, H, D):
    n = np.linalg.norm(g)
    if n == 0:
        return np.zeros(len(g))
    gHg = g.T @ H @ g
    if gHg == 0:
        return -D/n*g
    t = min(n**2/abs(gHg), D/n)
    return -t*g

# def gc_tronque(g, H, D, tol):
#     s = 0 ; r = g ; p = -g
#     -> pas fini, j'utilise cauchy dans la suite

def rayon(D, rho, ns):
    if rho >= 0.75:
        if ns >= 0.99*D:
            D = 3*D
    elif rho >= 0.1:
        D = 0.8*D
    else:
        D = D/5
    return D

def algo(x0, D0, f, gradf, hessf, eps=1e-5, N=300):
    X = [np.array(x0)*1.]
    RHO = []
    D = D0
    for k in range(N):
        x = X[k]
        g = gradf(x)
        if np.linalg.norm(g) <= eps:
            break
        H = hessf(x)
        s = cauchy(g, H, D)
        m = g @ s + (H @ s) @ s/2
        rho = (f(x+s) - f(x))/m
        RHO.append(rho)
        if rho < 0.1:
            X.append(x)
        else:
            X.append(x+s)
        D = rayon(D, rho, np.linalg.norm(s))
    cv = np.linalg.norm(gradf(X[-1])) <= eps
    return X, RHO, cv

def f(x): return np.sqrt(1 + x[0]**2) + np.sqrt(1 + 4*x[1]**2)
def gradf(x): return np.array([x[0]/np.sqrt(1 + x[0]**2), 4*x[1]/np.sqrt(1 + 4*x[1]**2)])
def hessf(x): return np.diag([(1 + x[0]**2)**-1.5, 4*(1 + 4*x[1]**2)**-1.5])

X, RHO, cv = algo([4, 3], 10, f, gradf, hessf)
print(X[-1], cv)
plt.plot(RHO, 'o')
plt.ylabel('rho')
plt.show()
