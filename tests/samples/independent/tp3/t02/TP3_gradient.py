from math import sin, cos, hypot
import matplotlib.pyplot as plt

def f(x, y):
    return x*x + 1.5*y*y - 5*sin(2*x+y) + 5*sin(x-y)

def dfdx(x, y):
    return 2*x - 10*cos(2*x+y) + 5*cos(x-y)

def dfdy(x, y):
    return 3*y - 5*cos(2*x+y) - 5*cos(x-y)

def descente(x0, y0, pas, itermax, precision):
    """renvoie les abscisses, les ordonnees et vrai si ca a converge"""
    lx, ly = [x0], [y0]
    for k in range(itermax):
        x, y = lx[-1], ly[-1]
        lx.append(x - pas*dfdx(x, y))
        ly.append(y - pas*dfdy(x, y))
        if hypot(lx[-1]-x, ly[-1]-y) <= precision:
            return lx, ly, True
        if abs(lx[-1]) + abs(ly[-1]) > 1e50:
            break   # ca explose, inutile de continuer
    return lx, ly, False

def descente2(x0, y0, pas, itermax, precision):
    """pareil mais on divise le pas par 3 tant que ca remonte"""
    lx, ly = [x0], [y0]
    for k in range(itermax):
        x, y = lx[-1], ly[-1]
        u, v = dfdx(x, y), dfdy(x, y)
        while f(x-pas*u, y-pas*v) > f(x, y):
            pas = pas/3
        lx.append(x - pas*u)
        ly.append(y - pas*v)
        if pas*hypot(u, v) <= precision:
            return lx, ly, True
    return lx, ly, False

axe = [-4 + 0.1*i for i in range(81)]
plt.contour(axe, axe, [[f(x, y) for x in axe] for y in axe], 25)
for p in (0.01, 0.06, 0.2):
    lx, ly, ok = descente(1, 1, p, 300, 1e-5)
    print("pas", p, "->", ok, len(lx)-1, "iterations", lx[-1], ly[-1])
lx, ly, ok = descente2(1, 1, 0.2, 300, 1e-5)
print("avec ajustement", ok, len(lx)-1, lx[-1], ly[-1])
plt.plot(lx, ly, "r-o")
plt.show()
# on n'a pas eu le temps de faire Newton
