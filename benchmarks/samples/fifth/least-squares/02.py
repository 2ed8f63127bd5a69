import numpy as np

def residus(temps, mesures, param):
    a, b, c = param
    R = np.zeros(len(temps)); Jac = np.zeros((len(temps), 3))
    for i, ti in enumerate(temps):
        R[i] = a*np.exp(-b*ti) + c - mesures[i]
        Jac[i] = [np.exp(-b*ti), -a*ti*np.exp(-b*ti), 1]
    return R, Jac

def calcul_d(Jac, R):
    return -np.linalg.inv(Jac.T.dot(Jac)).dot(Jac.T.dot(R))

def gauss_newton(fR, fJ, p0, Nmax, eps):
    p = p0; n = 0
    while n < Nmax and np.linalg.norm(fJ(p).T.dot(fR(p))) > eps:
        p = p + calcul_d(fJ(p), fR(p))
        n += 1
    return p, n

def gauss_newton_armijo(fR, fJ, p0, Nmax, eps):
    p = p0; n = 0
    while n < Nmax and np.linalg.norm(fJ(p).T.dot(fR(p))) > eps:
        R = fR(p); d = calcul_d(fJ(p), R)
        pas = 1
        while np.linalg.norm(fR(p + pas*d))**2/2 > R.dot(R)/2 + 1e-4*pas*R.dot(fJ(p).dot(d)):
            pas = pas/2
        p = p + pas*d
        n += 1
    return p, n

T = np.arange(6); Y = 3*np.exp(-.7*T) + 1
print(gauss_newton(lambda p: residus(T, Y, p)[0], lambda p: residus(T, Y, p)[1], np.array([2, 1, 1]), 20, 1e-9))
