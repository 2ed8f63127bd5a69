import numpy as np

def r_et_J(t, y, x):
    m = len(t)
    r = np.zeros(m)
    J = np.zeros((m, 3))
    for i in range(m):
        r[i] = x[0]*np.exp(-x[1]*t[i]) + x[2] - y[i]
        J[i][0] = np.exp(-x[1]*t[i])
        J[i][1] = -t[i]*np.exp(-x[1]*t[i])
        J[i][2] = 1
    return r, J

# 1ere version, plante si J n'est pas de rang plein
#def descente(r, J):
#    return np.linalg.solve(J.T@J, -J.T@r)

def descente(r, J):
    U, S, Vt = np.linalg.svd(J, full_matrices=False)
    d = np.zeros(J.shape[1])
    for i in range(len(S)):
        if S[i] > 1e-12*S[0]:
            d = d - np.dot(U[:, i], r)/S[i]*Vt[i]
    return d

def methode(fr, fJ, x0, eps, N, amorti=False):
    """Gauss Newton (question 3), avec Armijo si amorti=True (question 4)"""
    X = [np.array(x0, dtype=float)]
    while len(X) < N+1:
        x = X[-1]
        r = fr(x)
        J = fJ(x)
        grad = np.dot(J.T, r)
        if np.linalg.norm(grad) <= eps:
            break
        d = descente(r, J)
        s = 1
        if amorti:
            F0 = np.linalg.norm(r)**2/2
            cpt = 0
            while cpt < 40 and not (np.linalg.norm(fr(x+s*d))**2/2 <= F0 + 0.0001*s*np.dot(grad, d)):
                s = s/2
                cpt += 1
        X.append(x + s*d)
    return np.array(X)

t = np.arange(6)
y = 1.1*np.exp(-0.5*t) + 2
fr = lambda x: r_et_J(t, y, x)[0]
fJ = lambda x: r_et_J(t, y, x)[1]
print(methode(fr, fJ, [1, 1, 1], 1e-8, 30)[-1])
print(methode(fr, fJ, [1, 1, 1], 1e-8, 30, amorti=True)[-1])
