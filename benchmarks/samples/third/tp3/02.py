from math import sin, cos, hypot

def cout(x, y):
    return x*x + 1.5*y*y - 5*sin(2*x+y) + 5*sin(x-y)

def derivees(x, y):
    return 2*x - 10*cos(2*x+y) + 5*cos(x-y), 3*y - 5*cos(2*x+y) - 5*cos(x-y)

def hessienne(x, y):
    c = 10*sin(2*x+y) - 5*sin(x-y)
    return [[2 + 20*sin(2*x+y) - 5*sin(x-y), c], [c, 3 + 5*sin(2*x+y) - 5*sin(x-y)]]

def gradient(f, df, x, y, pas, N, precision):
    for k in range(1, N+1):
        gx, gy = df(x, y)
        x, y = x - pas*gx, y - pas*gy
        if hypot(pas*gx, pas*gy) <= precision:
            return x, y, k, True
    return x, y, N, False

def gradient_malin(f, df, x, y, pas, N, precision):
    for k in range(1, N+1):
        gx, gy = df(x, y)
        essais = 0
        while not f(x - pas*gx, y - pas*gy) < f(x, y):
            pas /= 3
            essais += 1
            if essais > 200:
                return x, y, k-1, False
        x, y = x - pas*gx, y - pas*gy
        if hypot(gx, gy) <= precision:
            return x, y, k, True
        pas *= 1.2
    return x, y, N, False

def newton(df, d2f, x, y, N, precision):
    for k in range(1, N+1):
        gx, gy = df(x, y)
        (a, b), (c, d) = d2f(x, y)
        det = a*d - b*c     # Cramer
        dx, dy = (b*gy - d*gx)/det, (c*gx - a*gy)/det
        x += dx
        y += dy
        if hypot(dx, dy) <= precision:
            return x, y, k, True
    return x, y, N, False

print(gradient(cout, derivees, 0, 1, 0.03, 500, 1e-6))
print(gradient_malin(cout, derivees, 0, 1, 10, 500, 1e-5))
print(newton(derivees, hessienne, 0, 1.5, 50, 1e-6))
