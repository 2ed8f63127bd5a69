import numpy as np
import numpy.linalg as la

###### Q1 ######
def KKT(df, h, dh, lamb, g, dg, mu):
    gradL = df.copy()
    for i in range(len(h)):
        gradL = gradL + lamb[i]*dh[i]
    for j in range(len(g)):
        gradL = gradL + mu[j]*dg[j]
    R = {"stationnarite": max(abs(gradL)), "egalites": 0, "inegalites": 0, "signe": 0, "complementarite": 0}
    if len(h) > 0:
        R["egalites"] = max(abs(h))
    if len(g) > 0:
        R["inegalites"] = max(max(g), 0)
        R["signe"] = max(-min(mu), 0)
        R["complementarite"] = abs(np.dot(mu, g))
    return R

###### Q2 ######
# def ordre2(hess, dh, dg, mu):
#     U, S, V = la.svd(...)
#     a finir

###### Q3 ######
def lagrange(Q, A, b, c):
    """ min 1/2 xQx + cx  sc  Ax = b """
    n = Q.shape[0]
    p = A.shape[0]
    M = np.zeros((n+p, n+p))
    M[:n, :n] = Q
    M[n:, :n] = A
    M[:n, n:] = A.T
    v = np.zeros(n+p)
    v[:n] = -c
    v[n:] = b
    z = la.inv(M).dot(v)
    return z[:n], z[n:]

###### Q4 ######
def activation(Q, c, C, d, x, actives, itermax=200):
    x = x*1.
    I = sorted(actives)
    m = C.shape[0]
    for it in range(itermax):
        s, l = lagrange(Q, C[I, :], np.zeros(len(I)), Q.dot(x)+c)
        if la.norm(s) > 1e-9:
            T = np.full(m, np.inf)
            for j in set(range(m)) - set(I):
                if C[j].dot(s) > 0:
                    T[j] = (d[j]-C[j].dot(x))/C[j].dot(s)
            if m > 0 and T.min() < 1:
                x = x + T.min()*s
                I = sorted(I + [int(T.argmin())])
            else:
                x = x + s
        elif len(I) > 0 and l.min() < 0:
            del I[l.argmin()]
        else:
            break
    mu = np.zeros(m)
    for i, j in enumerate(I):
        mu[j] = l[i]
    return x, mu

###### Q5 ######
def penalite(Q, A, b, c, epsilon=1e-4):
    M = Q + (1/epsilon)*A.T.dot(A)
    v = -c + (1/epsilon)*A.T.dot(b)
    xe = la.solve(M, v)
    le = (A.dot(xe)-b)/epsilon
    return xe, le

Q = np.array([[2., 1], [1, 3]])
c = np.array([1., -1])
A = np.array([[1., 1]])
b = np.array([2.])
x, l = lagrange(Q, A, b, c)
print("solution", x, "multiplicateur", l)
print(KKT(Q.dot(x)+c, A.dot(x)-b, A, l, np.zeros(0), np.zeros((0, 2)), np.zeros(0)))
print("penalite", penalite(Q, A, b, c))
print("inegalite", activation(Q, c, -A, -b, np.array([3, 3]), []))
