import numpy as np


def cout(x1, x2):
    value = x1**2 + 1.5*x2**2 - 5*np.sin(2*x1 + x2) + 5*np.sin(x1 - x2)
    return value


def pente(x1, x2):
    d1 = 2*x1 - 10*np.cos(2*x1 + x2) + 5*np.cos(x1 - x2)
    d2 = 3*x2 - 5*np.cos(2*x1 + x2) - 5*np.cos(x1 - x2)
    return d1, d2


def courbure(x1, x2):
    d11 = 2 + 20*np.sin(2*x1 + x2) - 5*np.sin(x1 - x2)
    d12 = 10*np.sin(2*x1 + x2) + 5*np.sin(x1 - x2)
    d22 = 3 + 5*np.sin(2*x1 + x2) - 5*np.sin(x1 - x2)
    return [[d11, d12], [d12, d22]]


def methode_a(x, y, limite, Tolerance, seuil):
    xs, ys = [x], [y]
    for k in range(limite):
        u, v = pente(x, y)
        x, y = x - Tolerance*u, y - Tolerance*v
        xs.append(x)
        ys.append(y)
        if Tolerance*np.hypot(u, v) <= seuil:
            return False, xs, ys
    return True, xs, ys


def methode_b(x, y, limite, pas, seuil):
    for k in range(limite):
        u, v = pente(x, y)
        t = pas
        while cout(x - t*u, y - t*v) >= cout(x, y):
            t *= 0.4
            if t < 1e-15:
                return x, y, k
        x, y = x - t*u, y - t*v
        if t*np.hypot(u, v) <= seuil:
            break
    return x, y, k + 1


def methode_c(x, y, limite, seuil):
    for k in range(1, limite + 1):
        u, v = pente(x, y)
        (a, b), (_, d) = courbure(x, y)
        dx, dy = (b*v - d*u)/(a*d - b*b), (b*u - a*v)/(a*d - b*b)
        x, y = x + dx, y + dy
        if max(abs(dx), abs(dy)) < seuil:
            print(f"Convergence en {k} itérations")
            return x, y, k
    print("Pas de convergence")
    return x, y, limite


def methode_d(x, y, limite, pas, seuil):
    x, y, k = methode_b(x, y, limite, pas, 1e-3)
    return methode_c(x, y, limite, seuil)
