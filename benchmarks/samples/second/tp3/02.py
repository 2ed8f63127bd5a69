from math import sin, cos, hypot
import numpy as np

def cout(x, y):
    return x*x + 1.5*y*y - 5*sin(2*x+y) + 5*sin(x-y)
def derivees(x, y):
    return 2*x - 10*cos(2*x+y) + 5*cos(x-y), 3*y - 5*cos(2*x+y) - 5*cos(x-y)
def matH(x, y):
    b = 10*sin(2*x+y) - 5*sin(x-y)
    return [[2 + 20*sin(2*x+y) - 5*sin(x-y), b], [b, 3 + 5*sin(2*x+y) - 5*sin(x-y)]]

def descente(f, df, x, y, pas, precision, N):
    lx, ly = [x], [y]
    cv = False
    while len(lx) <= N and not cv:
        p, q = df(x, y)
        x, y = x - pas*p, y - pas*q
        lx.append(x); ly.append(y)
        cv = hypot(pas*p, pas*q) <= precision
    return lx, ly, len(lx)-1, cv

def descente2(f, df, x, y, pas, precision, N):
    lx, ly = [x], [y]
    cv = False
    while len(lx) <= N and not cv:
        p, q = df(x, y)
        if f(x - pas*p, y - pas*q) > f(x, y):
            pas = pas/2   # ça remonte : on corrige
        x, y = x - pas*p, y - pas*q
        lx.append(x); ly.append(y)
        cv = hypot(pas*p, pas*q) <= precision
    return lx, ly, len(lx)-1, cv

def Newton(df, d2f, x, y, precision, N):
    lx, ly = [x], [y]
    cv = False
    while len(lx) <= N and not cv:
        u, v = np.linalg.solve(d2f(x, y), df(x, y))
        x, y = x - u, y - v
        lx.append(x); ly.append(y)
        cv = hypot(u, v) <= precision
    return lx, ly, len(lx)-1, cv

lx, ly, n, cv = descente(cout, derivees, 0, 0, 0.03, 1e-5, 200)
print("minimum en", lx[-1], ly[-1], "après", n, "itérations", cv)
