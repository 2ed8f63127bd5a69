import numpy as np
import matplotlib.pyplot as plt
import modele


def point_fixe(phi, X, eps, nmax):
    """Les deux méthodes s'écrivent X <- phi(X). La trajectoire est un tableau 2 x (n+1)."""
    traj = np.full((2, nmax + 1), np.nan)
    traj[:, 0] = X
    n, dX = 0, np.inf
    while n < nmax and dX > eps:
        n += 1
        traj[:, n] = phi(traj[:, n-1])
        dX = np.linalg.norm(traj[:, n] - traj[:, n-1])
    return traj[:, n], {"nit": n, "succes": dX <= eps, "traj": traj[:, :n+1]}


def grad_fixe(X0, alpha, eps=1e-6, nmax=1000, df=modele.nablaJ):
    return point_fixe(lambda X: X - alpha*df(X), X0, eps, nmax)


def newton(X0, eps=1e-6, nmax=1000, df=modele.nablaJ, d2f=modele.HJ):
    return point_fixe(lambda X: X - np.linalg.solve(d2f(X), df(X)), X0, eps, nmax)


def enchainement(X0, alpha, eps=1e-6, nmax=1000):
    approche, i1 = grad_fixe(X0, alpha, 1e-3, nmax)
    X, i2 = newton(approche, eps, nmax - i1["nit"])
    return X, {"nit": i1["nit"] + i2["nit"], "succes": i2["succes"],
               "traj": np.c_[i1["traj"], i2["traj"][:, 1:]]}


pas = np.linspace(-4, 4, 50)
plt.contour(pas, pas, [[modele.J((i, j)) for i in pas] for j in pas], 20)
np.random.seed(0)
for _ in range(10):
    X, info = enchainement(8*np.random.rand(2) - 4, 0.03)
    print(np.round(X, 5), info["nit"], info["succes"])
    plt.plot(*info["traj"])
plt.show()
