import numpy as np

def recherche(J, u, d, pente):
    rho = 1.
    while J(u + rho*d) > J(u) + 1e-4*rho*pente:
        rho /= 2
    return rho

def methode_bfgs(J, DJ, u0, eps, nmax):
    u = np.array(u0, dtype=float)
    I = np.eye(u.size); H = I
    g = DJ(u); suite = [u]
    for n in range(nmax):
        if np.linalg.norm(g) <= eps: break
        d = -H.dot(g)
        v = u + recherche(J, u, d, g.dot(d))*d
        gv = DJ(v)
        s = v - u; y = gv - g; c = y.dot(s)
        if c > 0:
            H = (I - np.outer(s, y)/c).dot(H).dot(I - np.outer(y, s)/c) + np.outer(s, s)/c
        u, g = v, gv
        suite.append(u)
    return u, suite

def descente_newton(g, A):
    tau = 0
    while np.linalg.eigvalsh(A + tau*np.eye(len(A)))[0] < 5e-4:
        tau = max(10*tau, 1e-2)
    return -np.linalg.inv(A + tau*np.eye(len(A))).dot(g)

def methode_newton(J, DJ, HJ, u0, eps, nmax):
    u = np.array(u0, dtype=float); suite = [u]
    rho = 1.
    for n in range(nmax):
        g = DJ(u)
        if np.linalg.norm(g) <= eps: break
        d = descente_newton(g, HJ(u))
        while J(u + rho*d) > J(u) + 1e-4*rho*g.dot(d):
            rho /= 2
        u = u + rho*d
        suite.append(u)
    return u, suite

print(methode_bfgs(lambda u: u[0]**4 + u@u, lambda u: 2*u + [4*u[0]**3, 0], [1, 2], 1e-6, 50)[0])
