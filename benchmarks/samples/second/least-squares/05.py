import numpy as np
import scipy.linalg as sl

def gn(residual, jacobian, x, tol=1e-6, itmax=100):
    xs = [np.array(x, float)]
    for it in range(itmax):
        r = residual(xs[it]); J = jacobian(xs[it])
        if sl.norm(J.T @ r) <= tol: break
        xs.append(xs[it] + calcul_d(r, J))
    return xs[-1], xs

def calcul_d(r, J):
    d, *reste = sl.lstsq(J, r, cond=1e-12)
    return -d

def gn2(residual, jacobian, x, tol=1e-6, itmax=100):
    xs = [np.array(x, float)]
    for it in range(itmax):
        r = residual(xs[it]); J = jacobian(xs[it])
        if sl.norm(J.T @ r) <= tol: break
        d = calcul_d(r, J); t = 1
        while 0.5*sum(residual(xs[it] + t*d)**2) > 0.5*sum(r**2) + 0.0001*t*(r @ J @ d):
            t *= 0.5
        xs.append(xs[it] + t*d)
    return xs[-1], xs

# analyse, question 3
r3 = lambda x: np.array([x[0] + 1, -2*x[0]**2 + x[0] - 1])
J3 = lambda x: np.array([[1], [1 - 4*x[0]]])
print(gn(r3, J3, [0.01], itmax=4)[1], gn2(r3, J3, [0.01], itmax=20)[0])
