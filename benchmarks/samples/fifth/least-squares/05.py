import numpy as np
import scipy.linalg as sl

# données (relevés de température du TP de physique)
TEMPS = np.array([0., 1, 2, 3, 4, 6, 8])
TEMP = np.array([80.2, 60.1, 47.3, 38.0, 32.3, 25.2, 22.6])

def evaluation(x, ti=TEMPS, yi=TEMP):
    ex = np.exp(-x[1]*ti)
    return x[0]*ex + x[2] - yi, np.array([ex, -x[0]*ti*ex, np.ones_like(ex)]).T

def R(x): return evaluation(x)[0]
def DR(x): return evaluation(x)[1]
def cout(x): return R(x)@R(x)/2
def grad_cout(x): return DR(x).T@R(x)

def gradient_fixe(J, dJ, X0, alpha, eps, nmax):
    # repris du TP3 : beaucoup trop lent ici
    X = np.array(X0, float)
    for n in range(1, nmax+1):
        dX = alpha*dJ(X); X = X - dX
        if sl.norm(dX) <= eps: return X, n, True
    return X, nmax, False

# def sous_probleme(r, J):
#     Q, T = sl.qr(J, mode="economic")
#     return sl.solve_triangular(T, -Q.T@r)
def sous_probleme(r, J):
    d, _, rang, _ = sl.lstsq(J, -r, cond=1e-12)
    return d

def methode1(R, DR, x, eps, nmax):
    normes = []
    while True:
        normes.append(sl.norm(DR(x).T@R(x)))
        if normes[-1] <= eps or len(normes) > nmax:
            return x, len(normes)-1, normes
        x = x + sous_probleme(R(x), DR(x))

def armijo(R, x, d, pente):
    t = 1
    while not sum(R(x+t*d)**2) <= sum(R(x)**2) + 0.5*t*pente and t > 1e-12:
        t = t/2
    return t

def methode2(R, DR, x, eps, nmax):
    normes = []
    while True:
        g = DR(x).T@R(x)
        normes.append(sl.norm(g))
        if normes[-1] <= eps or len(normes) > nmax:
            return x, len(normes)-1, normes
        d = sous_probleme(R(x), DR(x))
        x = x + armijo(R, x, d, g@d)*d

def incertitudes(r, J):
    return np.sqrt(np.diag(sl.inv(J.T@J))*(r@r)/(len(r)-3))

def sensibilite(departs):
    for b0 in departs:
        x0 = np.array([50, b0, 20])
        print(b0, methode1(R, DR, x0, 1e-4, 20)[1], methode2(R, DR, x0, 1e-4, 20)[1])

x0 = np.array([50, .5, 20])
print(gradient_fixe(cout, grad_cout, x0, 1e-5, 1e-6, 100))
sol = methode2(R, DR, x0, 1e-4, 30)[0]
print(sol, "+/-", incertitudes(*evaluation(sol)))
sensibilite([.3, .6])
