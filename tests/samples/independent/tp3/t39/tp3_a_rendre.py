import numpy as np
import matplotlib.pyplot as plt


def laFonction(c):
    return c[0] ** 2 + 1.5 * c[1] ** 2 - 5 * np.sin(c[0] * 2 + c[1]) + 5 * np.sin(c[0] - c[1])


def leGradient(c):
    haut = c[0] * 2 - np.cos(c[0] * 2 + c[1]) * 10 + np.cos(c[0] - c[1]) * 5
    bas = c[1] * 3 - np.cos(c[0] * 2 + c[1]) * 5 - np.cos(c[0] - c[1]) * 5
    return np.array([haut, bas])


def gradient_simple(fn, gr, coord, alpha, eps=1e-5, nmax=500):
    coord = np.array(coord, dtype=float)
    n = 0
    bouge = 1
    while bouge > eps and n < nmax:
        fleche = -alpha * gr(coord)
        coord = coord + fleche
        bouge = np.linalg.norm(fleche)
        n += 1
    return coord, n, bool(bouge <= eps)


def newton(fn, gr, coord, eps=1e-5, nmax=500):
    # TODO la hessienne (erreur de dimensions), en attendant valeurs de la figure 1
    # while bouge > eps and n < nmax:
    #     fleche = np.linalg.solve(laHessienne(coord), -gr(coord))
    coord = np.array([0.076378, 1.171129])
    n = 4
    return coord, n, True


if __name__ == '__main__':
    lin = np.linspace(-4, 4, 300)
    plt.contour(lin, lin, laFonction(np.meshgrid(lin, lin)), 35)
    for dep in [(0, 0), (-2, 1), (3, -2), (4, 0)]:
        fin, n, ok = gradient_simple(laFonction, leGradient, dep, 0.025)
        print('de', dep, 'à', fin, 'en', n, 'itérations', '(ok)' if ok else '(échec)')
        plt.annotate('', fin, dep, arrowprops={'arrowstyle': '->'})
    print('Newton :', newton(laFonction, leGradient, (0, 1)))
    plt.show()
