import numpy as np
import matplotlib.pyplot as plt

def quadratic_descent(A, b, x0, tol, max_iter):
    path = [np.array(x0, dtype=float)]
    d = -(A @ path[-1] + b)
    while np.linalg.norm(d) > tol and len(path) <= max_iter:
        path.append(path[-1] + (d @ d) / (d @ A @ d) * d)
        d = -(A @ path[-1] + b)
    return np.array(path), bool(np.linalg.norm(d) <= tol)

A = np.diag([1., 10.])
P, ok = quadratic_descent(A, np.zeros(2), [10, 1], 1e-8, 300)

fig, (a1, a2) = plt.subplots(2, 1)
X, Y = np.meshgrid(np.linspace(-11, 11, 60), np.linspace(-4, 4, 40))
a1.contour(X, Y, .5 * (X**2 + 10 * Y**2), 15)
a1.plot(P[:, 0], P[:, 1], "r.-")
a1.set_aspect("equal")
a1.set_xlabel("x"); a1.set_ylabel("y")
a2.semilogy(np.linalg.norm(P, axis=1))
a2.set_xlabel("k"); a2.set_ylabel("erreur")
plt.show()

print("La méthode du gradient à pas optimal converge linéairement, au taux 9/11 : la borne est atteinte.")
