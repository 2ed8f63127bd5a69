import numpy as np
import scipy.optimize as so
import matplotlib.pyplot as plt


def fobj(v):
    """Fonction objectif."""
    return np.dot([1, 1.5], np.square(v)) - 5*np.sin(2*v[0] + v[1]) + 5*np.sin(v[0] - v[1])


def fjac(v):
    """Gradient."""
    cos1, cos2 = np.cos(2*v[0] + v[1]), np.cos(v[0] - v[1])
    return np.asarray([2*v[0] - 10*cos1 + 5*cos2, 3*v[1] - 5*cos1 - 5*cos2])


def fhess(v):
    """Hessienne."""
    sin1, sin2 = np.sin(2*v[0] + v[1]), np.sin(v[0] - v[1])
    return np.asarray([[2 + 20*sin1 - 5*sin2, 10*sin1 + 5*sin2], [10*sin1 + 5*sin2, 3 + 5*sin1 - 5*sin2]])


def min_gradient(fun, jac, x0, alpha, xtol=1e-6, maxiter=1000):
    """Pas fixe. Même format de sortie que scipy pour pouvoir comparer."""
    res = so.OptimizeResult(x=np.array(x0, dtype=float), nit=0, success=False)
    res.allvecs = [res.x]
    while res.nit < maxiter and not res.success:
        res.x = res.x - alpha*jac(res.x)
        res.success = np.linalg.norm(res.x - res.allvecs[-1]) <= xtol
        res.allvecs.append(res.x)
        res.nit += 1
    res.fun = fun(res.x)
    return res


def min_newton(fun, jac, hess, x0, xtol=1e-6, maxiter=100):
    """Méthode de Newton."""
    return so.minimize(fun, x0, method="Newton-CG", jac=jac, hess=hess,
                       options={"xtol": xtol, "maxiter": maxiter, "return_all": True})


ech = np.linspace(-4, 4, 55)
plt.contour(ech, ech, [[fobj((a, b)) for a in ech] for b in ech], 25)
for res in min_gradient(fobj, fjac, [2., 2.], 0.05), min_newton(fobj, fjac, fhess, [2., 2.]):
    print(res.success, res.nit, res.x, res.fun)
    plt.plot(*np.vstack(res.allvecs).T, "s-", ms=3)
plt.show()
