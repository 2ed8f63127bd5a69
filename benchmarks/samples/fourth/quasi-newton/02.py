import numpy as np

def BFGS(gradf, recherche, x0, Niter=200, epsilon=1e-6):
    n = len(x0)
    I = np.identity(n)
    Hk = I
    xk = np.array(x0, dtype=float)
    gk = gradf(xk)
    k = 0
    while k < Niter and np.linalg.norm(gk) > epsilon:
        dk = -Hk.dot(gk)
        x_suiv = xk + recherche(xk, dk)*dk
        g_suiv = gradf(x_suiv)
        s = (x_suiv - xk).reshape(n, 1)
        y = (g_suiv - gk).reshape(n, 1)
        c = (y.T @ s).item()
        if c > 0:
            Hk = (I - s @ y.T/c) @ Hk @ (I - y @ s.T/c) + s @ s.T/c
        xk, gk = x_suiv, g_suiv
        k += 1
    return xk, k

def direction_descente(Hess, g):
    lam, P = np.linalg.eigh(Hess)
    return -P @ ((P.T @ g)/np.abs(lam))

def Newton_amorti(f, gradf, hessf, x0, Niter=200, epsilon=1e-6):
    xk = np.array(x0, dtype=float)
    k = 0
    while k < Niter and np.linalg.norm(gradf(xk)) > epsilon:
        gk = gradf(xk)
        dk = direction_descente(hessf(xk), gk)
        for j in range(100):
            if f(xk + dk/2**j) <= f(xk) + 0.0001*gk.dot(dk)/2**j:
                break
        xk = xk + dk/2**j
        k += 1
    return xk, k

print(BFGS(np.sinh, lambda x, d: 0.8, [1, 0.5]))
