import numpy as np

def point_de_cauchy(Hk, gk, R):
    ng = np.sqrt(np.dot(gk, gk))
    if ng == 0:
        return 0 * gk
    courbure = np.dot(gk, np.dot(Hk, gk))
    tau = 1 if courbure <= 0 else min(1, ng**3 / (R * courbure))
    return -tau * R / ng * gk

def nouveau_rayon(ratio, R, longueur):
    if ratio <= 0.1:
        R = 0.25 * R
    elif ratio > 0.75 and longueur >= 0.99 * R:
        R = 2 * R
    return R

def region_confiance(f, df, d2f, x0, R0=1.0, itermax=500, eps=1e-6):
    xk, R, k = np.array(x0, dtype=float), R0, 0
    while k < itermax:
        gk = df(xk)
        if np.linalg.norm(gk) <= eps:
            break
        Hk = d2f(xk)
        sk = point_de_cauchy(Hk, gk, R)
        prevu = -np.dot(gk, sk) - np.dot(sk, np.dot(Hk, sk)) / 2
        ratio = (f(xk) - f(xk + sk)) / prevu
        if ratio >= 0.1:
            xk = xk + sk
        R = nouveau_rayon(ratio, R, np.linalg.norm(sk))
        k += 1
    return xk, k

# GC tronqué : pas fait
print(region_confiance(lambda x: np.sum(x**4 + x**2), lambda x: 4*x**3 + 2*x, lambda x: np.diag(12*x**2 + 2), [2, -1]))
