"""Les suites sont des générateurs infinis ; `derouler` applique le critère d'arrêt."""
from collections import namedtuple
from itertools import islice
import numpy as np
import matplotlib.pyplot as plt

Bilan = namedtuple("Bilan", "point nb_iter a_converge trace")

J = lambda z: z[0]**2 + 3*z[1]**2/2 - 5*np.sin(2*z[0]+z[1]) + 5*np.sin(z[0]-z[1])
dJ = lambda z: np.array([2*z[0] + 5*np.cos(z[0]-z[1]) - 10*np.cos(2*z[0]+z[1]),
                         3*z[1] - 5*np.cos(z[0]-z[1]) - 5*np.cos(2*z[0]+z[1])])


def suite_constante(df, z, h):
    while True:
        z = z - h*df(z)
        yield z


def suite_prudente(f, df, z, h):
    while True:
        essais = (z - h*0.5**k*df(z) for k in range(60))
        z = next((e for e in essais if f(e) < f(z)), z)
        yield z


def derouler(suite, z0, eps, nmax):
    trace = [z0]
    for z in islice(suite, nmax):
        trace.append(z)
        if np.linalg.norm(z - trace[-2]) <= eps:
            return Bilan(z, len(trace) - 1, True, trace)
    return Bilan(trace[-1], nmax, False, trace)


def pas_constant(f, df, z0, *, h, eps=1e-6, nmax=1000):
    z0 = np.array(z0, float)
    return derouler(suite_constante(df, z0, h), z0, eps, nmax)


def pas_prudent(f, df, z0, *, h, eps=1e-6, nmax=1000):
    z0 = np.array(z0, float)
    return derouler(suite_prudente(f, df, z0, h), z0, eps, nmax)


G = np.mgrid[-4:4:.04, -4:4:.04]
plt.contour(*G, J(G), 24, linewidths=.5)
for z0 in np.random.default_rng(3).uniform(-4, 4, (30, 2)):
    plt.plot(*np.array(pas_constant(J, dJ, z0, h=.01).trace).T, c="gray")
for algo in pas_constant, pas_prudent:
    print(algo.__name__, algo(J, dJ, (0, 0), h=.4)[:3])
plt.show()
