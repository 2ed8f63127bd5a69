from dataclasses import dataclass
import numpy as np
import matplotlib.pyplot as plt


@dataclass
class Resultat:
    point: np.ndarray
    iterations: int
    converge: bool
    chemin: np.ndarray


def J(x):
    return x[0] ** 2 + 1.5 * x[1] ** 2 - 5 * np.sin(2 * x[0] + x[1]) + 5 * np.sin(x[0] - x[1])


A, B, D = np.array([2.0, 1.0]), np.array([1.0, -1.0]), np.diag([2.0, 3.0])


def grad_J(x):
    return D @ x - 5 * np.cos(A @ x) * A + 5 * np.cos(B @ x) * B


def hess_J(x):
    return D + 5 * np.sin(A @ x) * np.outer(A, A) - 5 * np.sin(B @ x) * np.outer(B, B)


def _iterer(deplacement, x0, eps, nmax):
    pts = [np.array(x0, dtype=float)]
    for n in range(1, nmax + 1):
        d = deplacement(pts[-1])
        pts.append(pts[-1] + d)
        if np.linalg.norm(d) <= eps:
            return Resultat(pts[-1], n, True, np.array(pts))
    return Resultat(pts[-1], nmax, False, np.array(pts))


def pas_fixe(f, grad, x0, alpha, eps=1e-6, nmax=150):
    return _iterer(lambda x: -alpha * grad(x), x0, eps, nmax)


def newton(grad, hess, x0, eps=1e-6, nmax=20):
    return _iterer(lambda x: np.linalg.solve(hess(x), -grad(x)), x0, eps, nmax)


def fond(ax):
    s = np.linspace(-4, 4, 48)
    ax.contour(s, s, [[J((a, b)) for a in s] for b in s], levels=16, colors="0.6")
    ax.set_xlabel("$x_1$")
    ax.set_ylabel("$x_2$")


if __name__ == "__main__":
    fig, (gauche, droite) = plt.subplots(1, 2, figsize=(11, 5))
    fond(gauche)
    fond(droite)
    for alpha in (0.03, 0.15):
        r = pas_fixe(J, grad_J, (2, 2), alpha)
        gauche.plot(*r.chemin.T, lw=0.8, label=f"α = {alpha}")
    for x0 in [(2, 2), (0, 1), (2, -2)]:
        r = newton(grad_J, hess_J, x0)
        droite.plot(*r.chemin.T, "s--", label=f"Newton {x0}")
        print(x0, r.point, r.iterations)
    fig.legend(loc="upper center", ncol=5)
    plt.show()
