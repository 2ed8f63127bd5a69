import numpy as np
import matplotlib.pyplot as plt


def surface(q):
    quadratique = q[0]**2 + 1.5*q[1]**2
    ondulation = np.sin(q[0] - q[1]) - np.sin(2*q[0] + q[1])
    return quadratique + 5*ondulation


def grad_surface(q):
    c_moins, c_plus = np.cos(q[0] - q[1]), np.cos(2*q[0] + q[1])
    return np.array([2*q[0] + 5*(c_moins - 2*c_plus), 3*q[1] - 5*(c_moins + c_plus)])


class DescenteGradient:
    def __init__(self, f, grad_f, alpha=0.01, eps=1e-6, max_iter=1000):
        self.f = f
        self.grad_f = grad_f
        self.alpha = alpha
        self.eps = eps
        self.max_iter = max_iter

    def lancer(self, x0):
        self.positions = [np.array(x0, dtype=float)]
        self.converge = False
        for _ in range(self.max_iter):
            courant = self.positions[-1]
            prochain = courant - self.alpha*self.grad_f(courant)
            self.positions.append(prochain)
            dX = abs(self.f(prochain) - self.f(courant))
            if dX <= self.eps:
                self.converge = True
                break
        self.nb_iterations = len(self.positions) - 1
        return self.positions[-1]

    def tracer(self):
        plt.plot(*np.stack(self.positions, axis=1), marker=".", label=f"alpha={self.alpha}")


reseau = np.mgrid[-4:4:0.05, -4:4:0.05]
plt.contour(reseau[0], reseau[1], surface(reseau), 30, alpha=0.5)
for al in (0.005, 0.03, 0.09):
    d = DescenteGradient(surface, grad_surface, al)
    print(al, d.lancer([1.5, 0.5]), d.nb_iterations, d.converge)
    d.tracer()
plt.legend()
plt.show()
