from math import sin, cos, sqrt
import numpy as np

def f(x, y):
    return x*x + 1.5*y*y - 5*sin(2*x+y) + 5*sin(x-y)

def df(x, y):
    dx = 2*x - 10*cos(2*x+y) + 5*cos(x-y)
    dy = 3*y - 5*cos(2*x+y) - 5*cos(x-y)
    return dx, dy

def H(x, y):
    hxx = 2 + 20*sin(2*x+y) - 5*sin(x-y)
    hxy = 10*sin(2*x+y) + 5*sin(x-y)
    hyy = 3 + 5*sin(2*x+y) + 5*sin(x-y)
    return [[hxx, hxy], [hxy, hyy]]

def gradient(f, df, x0, y0, pas, precision, itmax):
    Lx = [x0]
    Ly = [y0]
    i = 0
    dX = precision + 1
    while dX > precision and i < itmax:
        gx, gy = df(Lx[i], Ly[i])
        Lx.append(Lx[i] - pas*gx)
        Ly.append(Ly[i] - pas*gy)
        dX = np.hypot(Lx[i+1]-Lx[i], Ly[i+1]-Ly[i])
        i = i + 1
    if i < itmax:
        converge = True
    else:
        converge = False
    return Lx, Ly, i, converge

def gradient_ameliore(f, df, x0, y0, pas, precision, itmax):
    Lx = [x0]
    Ly = [y0]
    for i in range(itmax):
        x, y = Lx[-1], Ly[-1]
        gx, gy = df(x, y)
        essais = 0
        while not f(x - pas*gx, y - pas*gy) < f(x, y):
            pas = pas/2
            essais += 1
            if essais > 200:    # f ne peut plus diminuer
                return Lx, Ly, i, True
        Lx.append(x - pas*gx)
        Ly.append(y - pas*gy)
        if pas*sqrt(gx**2 + gy**2) <= precision:
            return Lx, Ly, i+1, True
        pas = pas*1.2
    return Lx, Ly, itmax, False

def Newton(x0, y0, precision, itmax):
    Lx = [x0]
    Ly = [y0]
    for i in range(itmax):
        D = -np.dot(np.linalg.inv(H(Lx[i], Ly[i])), df(Lx[i], Ly[i]))
        Lx.append(Lx[i] + D[0])
        Ly.append(Ly[i] + D[1])
        if np.linalg.norm(D) <= precision:
            return Lx, Ly, i+1, True
    return Lx, Ly, itmax, False

Lx, Ly, n, c = gradient(f, df, 2, -2, 0.04, 0.00001, 500)
print("pas fixe : x =", Lx[-1], "y =", Ly[-1], "en", n, "iterations", c)
Lx, Ly, n, c = gradient_ameliore(f, df, 2, -2, 5, 0.00001, 500)
print("ameliore : x =", Lx[-1], "y =", Ly[-1], "en", n, "iterations", c)
Lx, Ly, n, c = Newton(0, 1, 0.00001, 100)
print("Newton : x =", Lx[-1], "y =", Ly[-1], "en", n, "iterations", c)
