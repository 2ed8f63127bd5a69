import numpy as np

def point_de_cauchy(delta, grad, hess):
    n = np.sqrt(grad.dot(grad))
    courbure = grad.dot(hess.dot(grad))
    tau = 1 if courbure <= 0 else min(1, n**3/(delta*courbure))
    return -tau*delta*grad/n

def nouveau_delta(rho, norme_pas, delta):
    if rho >= 0.75:
        return 3*delta if norme_pas > 0.99*delta else delta
    elif rho >= 0.1:
        return 0.8*delta
    else:
        return 0.5*delta

def region_confiance(f, gradf, hessf, x0, delta0=1.0, maxit=1000, eps=1e-5):
    x, delta, k = np.array(x0, dtype=float), delta0, 0
    while k < maxit and np.linalg.norm(gradf(x)) > eps:
        G, B = gradf(x), hessf(x)
        s = point_de_cauchy(delta, G, B)
        prevu = -G.dot(s) - 0.5*s.dot(B.dot(s))
        rho = (f(x) - f(x + s))/prevu
        delta = nouveau_delta(rho, np.linalg.norm(s), delta)
        if rho >= 0.1:
            x = x + s
            k += 1
    return x, k, np.linalg.norm(gradf(x)) <= eps

print(region_confiance(lambda x: np.cosh(x).sum(), np.sinh, lambda x: np.diag(np.cosh(x)), [2, -1]))
