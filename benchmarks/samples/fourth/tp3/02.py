from math import sin, cos, hypot

def cout(x, y):
    return x*x + 1.5*y*y - 5*sin(2*x+y) + 5*sin(x-y)

def derivees(x, y):
    return 2*x - 10*cos(2*x+y) + 5*cos(x-y), 3*y - 5*cos(2*x+y) - 5*cos(x-y)

def hessienne(x, y):
    c = 10*sin(2*x+y) - 5*sin(x-y)
    return [[2 + 20*sin(2*x+y) - 5*sin(x-y), c], [c, 3 + 5*sin(2*x+y) - 5*sin(x-y)]]

def descente(f, df, x, y, h, N, precision):
    for k in range(1, N+1):
        gx, gy = df(x, y)
        x, y = x - h*gx, y - h*gy
        if hypot(h*gx, h*gy) <= precision:
            return x, y, k, True
    return x, y, N, False

def descente_bis(f, df, x, y, h, N, precision):
    for k in range(1, N+1):
        gx, gy = df(x, y)
        essais = 0
        while not f(x - h*gx, y - h*gy) < f(x, y):
            h /= 2
            essais += 1
            if essais > 200:      # on ne peut plus descendre
                return x, y, k-1, True
        x, y = x - h*gx, y - h*gy
        if hypot(h*gx, h*gy) <= precision:
            return x, y, k, True
        h *= 1.2
    return x, y, N, False

def methode_newton(df, d2f, x, y, N, precision):
    for k in range(1, N+1):
        gx, gy = df(x, y)
        (a, b), (c, d) = d2f(x, y)
        det = a*d - b*c           # Cramer
        dx, dy = (b*gy - d*gx)/det, (c*gx - a*gy)/det
        x, y = x + dx, y + dy
        if hypot(dx, dy) <= precision:
            return x, y, k, True
    return x, y, N, False

print(descente(cout, derivees, 0, 0, 0.03, 500, 1e-6))
print(descente_bis(cout, derivees, 0, 0, 10, 500, 1e-6))
print(methode_newton(derivees, hessienne, 0.3, 1, 50, 1e-6))
