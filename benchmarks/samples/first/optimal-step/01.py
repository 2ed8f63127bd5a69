# Gradient à pas optimal
# DUMAS Clara, OUEDRAOGO Ali
import numpy as np
import matplotlib.pyplot as plt


def gpo_quadratique(A, b, x0, tol=1e-8, kmax=1000):
    x = np.array(x0, dtype=float)
    chemin = [x]
    d = -(A @ x + b)
    while np.linalg.norm(d) > tol and len(chemin) <= kmax:
        x = x + (d @ d) / (d @ A @ d) * d
        chemin.append(x)
        d = -(A @ x + b)
    return np.array(chemin), np.linalg.norm(d) <= tol


def taux(A, reduction):
    vp = np.linalg.eigvalsh(A)
    kappa = vp[-1] / vp[0]
    rho = (kappa - 1) / (kappa + 1)
    if rho == 0:
        return 0.0, 1
    return rho, int(np.log(reduction) / (2 * np.log(rho)))


def pas_optimal(grad, x, d, tol=1e-8):
    dphi = lambda s: grad(x + s * d) @ d
    seuil = tol * abs(dphi(0))
    a, b = 0.0, 1.0
    while dphi(b) < 0:
        a, b = b, 2 * b
    for _ in range(200):
        s = (a + b) / 2
        p = dphi(s)
        if abs(p) <= seuil:
            break
        if p < 0:
            a = s
        else:
            b = s
    return s


def gpo(grad, x0, tol=1e-6, kmax=1000):
    x = np.array(x0, dtype=float)
    chemin = [x]
    d = -grad(x)
    while np.linalg.norm(d) > tol and len(chemin) <= kmax:
        x = x + pas_optimal(grad, x, d) * d
        chemin.append(x)
        d = -grad(x)
    return np.array(chemin), np.linalg.norm(d) <= tol


A = np.diag([1, 5])
ch, ok = gpo_quadratique(A, np.zeros(2), [5, 1], 1e-4)
print(len(ch) - 1, "itérations", ok, "; borne :", taux(A, 1e-8))
print(gpo(lambda x: np.array([np.exp(x[0]) - 2 + x[1] / 2, 2 * x[1] + x[0] / 2]), [0, 1], 1e-4)[0][-1])
X, Y = np.meshgrid(np.linspace(-1, 6, 25), np.linspace(-2, 2, 25))
plt.contour(X, Y, X**2 + 5 * Y**2)
plt.plot(ch[:, 0], ch[:, 1], "r.-")
plt.axis("equal")
plt.show()
