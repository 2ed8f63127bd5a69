import numpy as np

def modele(x, t, y):
    e = np.exp(-x[1]*t)
    return x[0]*e + x[2] - y, np.column_stack([e, -x[0]*t*e, np.ones(len(t))])

def dir_GN(r, J):
    return np.linalg.lstsq(J, -r, rcond=None)[0]

def gauss_newton(res, jac, x0, tol=1e-8, nmax=50, amorti=False):
    x = np.array(x0, float)
    hist = [x]
    for _ in range(nmax):
        r, J = res(x), jac(x)
        if np.linalg.norm(J.T @ r) <= tol:
            break
        d, s = dir_GN(r, J), 1.
        while amorti and s > 1e-15 and not np.sum(res(x+s*d)**2)/2 <= r@r/2 + 1e-4*s*(J.T@r)@d:
            s /= 2
        x = x + s*d
        hist.append(x)
    return np.array(hist)

t = np.linspace(0, 4, 12)
y = 2*np.exp(-t) + 0.5
for option in (False, True):
    print(gauss_newton(lambda x: modele(x, t, y)[0], lambda x: modele(x, t, y)[1], [1, 1, 0], amorti=option)[-1])
