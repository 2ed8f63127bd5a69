from dataclasses import dataclass, field

import numpy as np


class Relief:
    def valeur(self, X):
        x1, x2 = X[0, 0], X[1, 0]
        value = x1**2 + 1.5*x2**2 - 5*np.sin(2*x1 + x2) + 5*np.sin(x1 - x2)
        return value

    def gradient(self, X):
        x1, x2 = X[0, 0], X[1, 0]
        d1 = 2*x1 - 10*np.cos(2*x1 + x2) + 5*np.cos(x1 - x2)
        d2 = 3*x2 - 5*np.cos(2*x1 + x2) - 5*np.cos(x1 - x2)
        return np.matrix([[d1], [d2]])

    def hessienne(self, X):
        x1, x2 = X[0, 0], X[1, 0]
        d11 = 2 + 20*np.sin(2*x1 + x2) - 5*np.sin(x1 - x2)
        d12 = 10*np.sin(2*x1 + x2) + 5*np.sin(x1 - x2)
        d22 = 3 + 5*np.sin(2*x1 + x2) - 5*np.sin(x1 - x2)
        return np.matrix([[d11, d12], [d12, d22]])


@dataclass
class Bilan:
    points: list = field(default_factory=list)
    converge: bool = False


class Optimiseur:
    def __init__(self, precision=1e-6, maximum=500):
        self.relief = Relief()
        self.precision, self.maximum = precision, maximum

    def _boucle(self, depart, regle):
        bilan = Bilan([depart])
        while not bilan.converge and len(bilan.points) <= self.maximum:
            deplacement = regle(bilan.points[-1])
            bilan.points.append(bilan.points[-1] + deplacement)
            bilan.converge = np.linalg.norm(deplacement) <= self.precision
        return bilan

    def descendre(self, depart, rho=0.01, prudent=False):
        def regle(X):
            d = -rho*self.relief.gradient(X)
            for _ in range(80 if prudent else 0):
                if self.relief.valeur(X + d) < self.relief.valeur(X):
                    break
                d = d/3
            return d
        return self._boucle(depart, regle)

    def sauter(self, depart):
        return self._boucle(depart, lambda X: -self.relief.hessienne(X).I*self.relief.gradient(X))

    def enchainer(self, depart, rho=0.01):
        return self.sauter(Optimiseur(1e-3, self.maximum).descendre(depart, rho, True).points[-1])
