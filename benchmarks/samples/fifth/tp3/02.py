from math import sin, cos
import numpy as np

def cout(x, y):
    return x*x + 1.5*y*y - 5*sin(2*x+y) + 5*sin(x-y)

def derivees(x, y):
    return 2*x - 10*cos(2*x+y) + 5*cos(x-y), 3*y - 5*cos(2*x+y) - 5*cos(x-y)

def matH(x, y):
    croise = 10*sin(2*x+y) - 5*sin(x-y)
    return [[2 + 20*sin(2*x+y) - 5*sin(x-y), croise], [croise, 3 + 5*sin(2*x+y) - 5*sin(x-y)]]

def pas_constant(f, df, x, y, pas, precision, N):
    for i in range(1, N+1):
        gx, gy = df(x, y)
        x, y = x - pas*gx, y - pas*gy
        if pas*np.hypot(gx, gy) <= precision:
            return x, y, i, True
    return x, y, N, False

def pas_variable(f, df, x, y, pas, precision, N):
    for i in range(1, N+1):
        gx, gy = df(x, y)
        xn, yn = x - pas*gx, y - pas*gy
        if f(xn, yn) > f(x, y):
            pas = pas/2
        d = np.hypot(xn-x, yn-y)
        x, y = xn, yn
        if d <= precision:
            return x, y, i, True
    return x, y, N, False

def meth_newton(df, H, x, y, precision, N):
    for i in range(1, N+1):
        dx, dy = -np.linalg.inv(H(x, y)).dot(df(x, y))
        x, y = x+dx, y+dy
        if np.hypot(dx, dy) <= precision:
            return x, y, i, True
    return x, y, N, False

print(pas_constant(cout, derivees, 0, 1, 0.03, 1e-6, 500))
print(meth_newton(derivees, matH, 0, 1, 1e-6, 50))
