import numpy as np
import matplotlib.pyplot as plt


def J(point):
    x, y = point
    return np.square(x) + 1.5*np.square(y) - 5*np.sin(2*x + y) + 5*np.sin(x - y)


def grad_J(point):
    x, y = point
    return np.stack([2*x - 10*np.cos(2*x + y) + 5*np.cos(x - y),
                     3*y - 5*np.cos(2*x + y) - 5*np.cos(x - y)])


def hess_J(point):
    x, y = point
    un, deux = np.sin(2*x + y), np.sin(x - y)
    return np.stack([[20*un - 5*deux + 2, 10*un + 5*deux], [10*un + 5*deux, 5*un - 5*deux + 3]])


def carte(*chemins):
    cote = np.linspace(-4, 4, 128)
    plt.colorbar(plt.contourf(cote, cote, J(np.meshgrid(cote, cote)), 30))
    for c in chemins:
        plt.plot(*zip(*c), "w")
    plt.show()
