import numpy as np
import matplotlib.pyplot as plt
import donnees as D


def gradient_constant(f, f1, xy0, alpha, eps, nmax):
    actuel = np.array(xy0, float)
    releve = [actuel]
    while len(releve) <= nmax:
        futur = actuel - alpha*f1(actuel)
        releve.append(futur)
        if not np.linalg.norm(futur - actuel) > eps:
            return "convergence", futur, len(releve) - 1, releve
        actuel = futur
    return "pas de convergence", actuel, nmax, releve


def newton_2d(f1, f2, xy0, eps, nmax):
    actuel = np.array(xy0, float)
    releve = [actuel]
    while len(releve) <= nmax:
        variation = np.linalg.lstsq(f2(actuel), -f1(actuel), rcond=None)[0]
        actuel = actuel + variation
        releve.append(actuel)
        if np.linalg.norm(variation) <= eps:
            return "convergence", actuel, len(releve) - 1, releve
    return "pas de convergence", actuel, nmax, releve


fig, ax = plt.subplots()
quadrillage = np.meshgrid(np.linspace(-4, 4, 140), np.linspace(-4, 4, 140))
ax.contour(*quadrillage, D.J(quadrillage), levels=32, cmap="cividis")
for message, xy, n, releve in (gradient_constant(D.J, D.J1, (3, -3), 0.05, 1e-6, 800),
                               gradient_constant(D.J, D.J1, (3, -3), 0.2, 1e-6, 40),
                               newton_2d(D.J1, D.J2, (2, -2), 1e-6, 40)):
    print(message, "; n =", n, "; X =", xy)
    ax.plot(*np.column_stack(releve), linewidth=1)
ax.set_aspect("equal")
plt.show()
