import numpy as np

def residu(t, y, param):
    a, b, c = param
    R = np.zeros(len(t))
    Jac = np.zeros((len(t), 3))
    for i in range(len(t)):
        R[i] = a*np.exp(-b*t[i]) + c - y[i]
        Jac[i] = [np.exp(-b*t[i]), -t[i]*np.exp(-b*t[i]), 1]
    return R, Jac

def calcul_d(Jac, R):
    return -np.linalg.pinv(Jac.T @ Jac) @ Jac.T @ R

def gauss_newton(fR, fJ, x, itmax, eps, amorti=False):
    it = 0
    while it < itmax:
        R, Jac = fR(x), fJ(x)
        grad = Jac.T @ R
        if np.linalg.norm(grad) <= eps:
            break
        d = calcul_d(Jac, R)
        sigma = 1.0
        if amorti:
            for essai in range(60):
                R2 = fR(x + sigma*d)
                if R2 @ R2/2 <= R @ R/2 + 1e-4*sigma*(grad @ d):
                    break
                sigma = sigma/2
        x = x + sigma*d
        it = it + 1
    return x, it

t = np.arange(5); y = np.exp(-0.5*t) + 1
for mode in (False, True):
    print(gauss_newton(lambda p: residu(t, y, p)[0], lambda p: residu(t, y, p)[1], np.array([1, 0.7, 0]), 30, 1e-8, mode))
