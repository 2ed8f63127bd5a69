"""TP 3 : gradient à pas fixe, gradient à pas adaptatif, Newton."""
from dataclasses import dataclass

import matplotlib.pyplot as plt
import numpy as np


@dataclass
class Bilan:
    point: np.ndarray
    iterations: int
    converge: bool
    trajet: list


def critere(v):
    x, y = v
    return x**2 + 1.5 * y**2 - 5 * np.sin(2 * x + y) + 5 * np.sin(x - y)


def pente(v):
    x, y = v
    c1, c2 = np.cos(2 * x + y), np.cos(x - y)
    return np.array([2 * x - 10 * c1 + 5 * c2, 3 * y - 5 * c1 - 5 * c2])


def courbure(v):
    x, y = v
    s1, s2 = np.sin(2 * x + y), np.sin(x - y)
    return np.array([[2 + 20 * s1 - 5 * s2, 10 * s1 + 5 * s2], [10 * s1 + 5 * s2, 3 + 5 * s1 - 5 * s2]])


def iterer(suivant, depart, n_max, tol):
    """La boucle commune aux trois méthodes."""
    trajet = [np.array(depart, dtype=float)]
    for n in range(1, n_max + 1):
        trajet.append(suivant(trajet[-1]))
        if np.linalg.norm(trajet[-1] - trajet[-2]) <= tol:
            return Bilan(trajet[-1], n, True, trajet)
    return Bilan(trajet[-1], n_max, False, trajet)


def pas_fixe(depart, f, df, *, alpha=0.03, n_max=1000, tol=1e-6):
    return iterer(lambda v: v - alpha * df(v), depart, n_max, tol)


def pas_adaptatif(depart, f, df, *, alpha=1.0, n_max=1000, tol=1e-6):
    def armijo(v):
        g, t, valeur = df(v), alpha, f(v)
        for _ in range(80):
            if f(v - t * g) <= valeur - 0.25 * t * (g @ g):
                return v - t * g
            t /= 2
        return v

    return iterer(armijo, depart, n_max, tol)


def newton(depart, df, d2f, *, n_max=50, tol=1e-10):
    return iterer(lambda v: v - np.linalg.solve(d2f(v), df(v)), depart, n_max, tol)


if __name__ == "__main__":
    axe = np.linspace(-4, 4, 80)
    grille = np.meshgrid(axe, axe)
    plt.contour(*grille, critere(grille), 20, colors="grey", linewidths=0.5)
    essais = {
        "pas fixe 0,03": pas_fixe([1, 2], critere, pente),
        "pas fixe 0,1": pas_fixe([-3, 0], critere, pente, alpha=0.1, n_max=60),
        "pas adaptatif": pas_adaptatif([2.5, -3], critere, pente),
        "Newton": newton([-1, 0.2], pente, courbure),
    }
    for nom, bilan in essais.items():
        plt.plot(*np.transpose(bilan.trajet), ".-", label=nom)
        print(nom, bilan.point, bilan.iterations, bilan.converge, np.linalg.eigvalsh(courbure(bilan.point)))
    plt.xlabel("x")
    plt.ylabel("y")
    plt.legend()
    plt.show()
