import numpy as np
import matplotlib.pyplot as plt


def F(vec):
    x, y = vec[0], vec[1]
    z = x**2 + 1.5*y**2
    z -= 5*np.sin(2*x + y)
    z += 5*np.sin(x - y)
    return z


def dF(vec):
    # dérivée numérique, on a vérifié à la main en (0,0) : (-5, -10)
    h = 1e-6
    x, y = vec[0], vec[1]
    return np.array([F([x + h, y]) - F([x - h, y]), F([x, y + h]) - F([x, y - h])])/(2*h)


def optimisation(F, dF, debut, nb_iter, tolerance, coef, securite=True, bavard=False):
    """securite=False donne le pas fixe du sujet, True le pas ajusté"""
    ici = np.array(debut, dtype=float)
    etapes = [{"n": 0, "X": ici, "alpha": coef}]
    pas_converge = True
    while pas_converge and etapes[-1]["n"] < nb_iter:
        la = ici - coef*dF(ici)
        if securite and F(la) > F(ici):
            coef = coef/2   # essai refusé, il ne compte pas comme une itération
            continue
        pas_converge = not np.linalg.norm(la - ici) <= tolerance
        ici = la
        etapes.append({"n": len(etapes), "X": ici, "alpha": coef})
        if bavard:
            print(etapes[-1])
    return ici, etapes, pas_converge


gx, gy = np.meshgrid(np.linspace(-4, 4, 75), np.linspace(-4, 4, 75))
for num, secu in enumerate([False, True]):
    sol, etapes, pas_converge = optimisation(F, dF, [3, 1], 150, 1e-5, 0.3, securite=secu)
    print("sécurité", secu, ":", "DIVERGENCE" if pas_converge else "convergence", sol, etapes[-1]["n"])
    plt.subplot(1, 2, num + 1)
    plt.contour(gx, gy, F([gx, gy]), 15)
    plt.plot([e["X"][0] for e in etapes], [e["X"][1] for e in etapes], "r", linewidth=0.6)
plt.show()
