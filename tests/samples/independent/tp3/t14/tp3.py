from __future__ import annotations
from dataclasses import dataclass, field
from typing import Callable
import matplotlib.pyplot as plt
import numpy as np


@dataclass
class Parametres:
    alpha: float = 0.05
    epsilon: float = 1e-6
    n_max: int = 500


@dataclass
class Resultat:
    x: np.ndarray
    n: int = 0
    converge: bool = False
    trajectoire: list = field(default_factory=list)

    def avancer(self, nouveau: np.ndarray, epsilon: float) -> None:
        self.converge = bool(np.linalg.norm(nouveau - self.x) <= epsilon)
        self.x = nouveau
        self.n += 1
        self.trajectoire.append(nouveau)


def objectif(x: np.ndarray) -> float:
    return x[0] ** 2 + 1.5 * x[1] ** 2 - 5.0 * np.sin(2.0 * x[0] + x[1]) + 5.0 * np.sin(x[0] - x[1])


def gradient_objectif(x: np.ndarray) -> np.ndarray:
    somme, difference = np.cos(2.0 * x[0] + x[1]), np.cos(x[0] - x[1])
    return np.array([2.0 * x[0] - 10.0 * somme + 5.0 * difference, 3.0 * x[1] - 5.0 * somme - 5.0 * difference])


def descente_fixe(f: Callable, grad: Callable, x0, params: Parametres) -> Resultat:
    depart = np.array(x0, dtype=float)
    r = Resultat(depart, trajectoire=[depart])
    while r.n < params.n_max and not r.converge:
        r.avancer(r.x - params.alpha * grad(r.x), params.epsilon)
    return r


def descente_armijo(f: Callable, grad: Callable, x0, params: Parametres) -> Resultat:
    """On exige une décroissance suffisante (règle d'Armijo)."""
    depart = np.array(x0, dtype=float)
    r = Resultat(depart, trajectoire=[depart])
    while r.n < params.n_max and not r.converge:
        d, t = grad(r.x), params.alpha
        while f(r.x - t * d) > f(r.x) - 0.1 * t * (d @ d):
            t *= 0.5
        r.avancer(r.x - t * d, params.epsilon)
    return r


def main() -> None:
    maillage = np.mgrid[-4:4:100j, -4:4:100j]
    plt.contour(*maillage, objectif(maillage), 30)
    for solveur in (descente_fixe, descente_armijo):
        r = solveur(objectif, gradient_objectif, (-2, 2), Parametres(alpha=0.12))
        print(solveur.__name__, r.converge, r.n, r.x)
        plt.plot(*zip(*r.trajectoire), lw=0.8)
    plt.show()


if __name__ == "__main__":
    main()
