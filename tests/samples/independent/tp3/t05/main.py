import matplotlib.pyplot as plt
import numpy as np
from fonctions import *
import methodes as m

essais = {
    "fixe": m.methode_gradient(critere, grad_critere, (2, 2), 0.05, 1e-8, 400),
    "adaptatif": m.methode_gradient(critere, grad_critere, (2, 2), 1, 1e-8, 400, True),
    "Newton": m.methode_newton(grad_critere, hess_critere, (2, 2), 1e-8, 400),
    "mixte": m.methode_mixte(critere, grad_critere, hess_critere, (2, 2), 0.05, 1e-8, 400),
}
t = np.linspace(-4, 4, 90)
fig, axes = plt.subplots(2, 2)
for ax, (nom, (succes, cpt, iteres)) in zip(axes.flat, essais.items()):
    print(f"{nom:10} {succes} {cpt:4d} {iteres[-1]}")
    ax.contour(t, t, critere(np.meshgrid(t, t)), 20)
    ax.plot([p[0] for p in iteres], [p[1] for p in iteres], "r")
    ax.set_title(nom)
plt.show()
