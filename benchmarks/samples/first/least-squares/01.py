# Moindres carrés non linéaires
# Léa Marchand & Hugo Petit
import numpy as np
import matplotlib.pyplot as plt


def residu(x, t, y):
    a, b, c = x
    return a * np.exp(-b * t) + c - y


def jacobienne(x, t):
    a, b, c = x
    J = np.ones((len(t), 3))
    J[:, 0] = np.exp(-b * t)
    J[:, 1] = -a * t * np.exp(-b * t)
    return J


def direction_GN(J, r):
    return np.linalg.lstsq(J, -r, rcond=None)[0]


def gauss_newton(res, jac, x0, tol=1e-8, nmax=50):
    x = np.array(x0, dtype=float)
    traj = [x]
    for _ in range(nmax):
        r, J = res(x), jac(x)
        if np.linalg.norm(J.T @ r) <= tol:
            break
        x = x + direction_GN(J, r)
        traj.append(x)
    return x, traj


def gauss_newton_armijo(res, jac, x0, tol=1e-8, nmax=50):
    def F(z):
        return 0.5 * np.sum(res(z) ** 2)

    x = np.array(x0, dtype=float)
    traj = [x]
    for _ in range(nmax):
        r, J = res(x), jac(x)
        if np.linalg.norm(J.T @ r) <= tol:
            break
        d = direction_GN(J, r)
        sigma = 1.0
        while F(x + sigma * d) > F(x) + 1e-4 * sigma * (J.T @ r) @ d:
            sigma /= 2
        x = x + sigma * d
        traj.append(x)
    return x, traj


np.random.seed(3)
t = np.linspace(0, 4, 20)
y = 3 * np.exp(-1.2 * t) + 0.5 + 0.03 * np.random.randn(20)
R = lambda x: residu(x, t, y)
DR = lambda x: jacobienne(x, t)
sol, traj = gauss_newton(R, DR, [2, 1, 0])
print("GN :", sol, len(traj) - 1, "itérations")
sol, traj = gauss_newton_armijo(R, DR, [1, 4, 0], 1e-6)
print("GN + Armijo :", sol, len(traj) - 1, "itérations")
plt.plot(t, y, ".", t, R(sol) + y)
plt.title("Ajustement")
plt.show()
