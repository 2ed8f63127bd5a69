import numpy as np
import matplotlib.pyplot as plt


class Relief:
    """La fonction du sujet et ses dérivées."""

    def valeur(self, p):
        a, b = p
        return a**2 + 1.5*b**2 + 5*(np.sin(a - b) - np.sin(2*a + b))

    def pente(self, p):
        a, b = p
        return np.array([2*a, 3*b]) - 5*np.cos(2*a + b)*np.array([2, 1]) + 5*np.cos(a - b)*np.array([1, -1])

    def courbure(self, p):
        w, z = np.array([2, 1]), np.array([1, -1])
        return np.diag([2., 3.]) + 5*np.sin(w @ p)*np.outer(w, w) - 5*np.sin(z @ p)*np.outer(z, z)


class Optimiseur:
    def __init__(self, relief, eps=1e-6, n_max=1000):
        self.relief, self.eps, self.n_max = relief, eps, n_max

    def _boucle(self, depart, deplacement):
        self.x = np.array(depart, dtype=float)
        self.historique = [self.x]
        self.n = 0
        self.converge = False
        while not self.converge and self.n < self.n_max:
            d = deplacement(self.x)
            self.x = self.x + d
            self.historique.append(self.x)
            self.n += 1
            self.converge = np.linalg.norm(d) <= self.eps
        return self

    def pas_fixe(self, depart, alpha):
        return self._boucle(depart, lambda p: -alpha*self.relief.pente(p))

    def newton(self, depart):
        r = self.relief
        return self._boucle(depart, lambda p: -np.linalg.solve(r.courbure(p), r.pente(p)))

    def __str__(self):
        return f"convergence={self.converge} après {self.n} itérations en {self.x}"


if __name__ == "__main__":
    opt = Optimiseur(Relief())
    grille = np.meshgrid(*[np.arange(-4, 4, .05)]*2)
    plt.contour(*grille, opt.relief.valeur(grille), levels=35)
    print(opt.pas_fixe((3, -3), 0.04))
    plt.plot(*np.transpose(opt.historique), label="gradient")
    print(opt.newton((2, -2)))
    plt.plot(*np.transpose(opt.historique), label="Newton")
    plt.legend()
    plt.show()
