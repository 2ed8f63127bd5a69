import numpy as np


def golden_section(phi, a, b, tol=1e-6):
    phi(a), phi(b)
    best = a + (np.sqrt(5) - 1) / 2 * (b - a)
    lowest = phi(best)
    while abs(b - a) > tol:
        mirror = a + b - best
        value = phi(mirror)
        if value < lowest:
            best, mirror, lowest = mirror, best, value
        a, b = (mirror, b) if mirror < best else (a, mirror)
    print("minimum:", phi((a + b) / 2))
    return np.array([a, b])


def parabolic_search(phi, a, b, c, tol=1e-6, max_iter=100):
    t = np.array([a, b, c], float)
    y = np.array([phi(each) for each in t])
    for _ in range(max_iter):
        square, linear, _ = np.linalg.solve(np.vander(t - t[1]), y - y[1])
        move = -linear / (2 * square)
        if not abs(move) > tol:
            break
        place = 1 if move < 0 else 2
        t, y = np.insert(t, place, t[1] + move), np.insert(y, place, phi(t[1] + move))
        start = np.argmin(y[1:3])
        t, y = t[start : start + 3], y[start : start + 3]
    return t[1]


def on_line(f, grad, x, d):
    return lambda s: f(x + s * d), lambda s: float(np.sum(grad(x + s * d) * d))


def wolfe_conditions(f, grad, x, d, sigma, c1=1e-4, c2=0.9):
    phi, slope = on_line(f, grad, x, d)
    return [int((phi(sigma) - phi(0)) / sigma <= c1 * slope(0)), int(slope(sigma) / slope(0) <= c2)]


def backtracking(f, grad, x, d, sigma0=1.0, rho=0.5, c1=1e-4):
    phi, slope = on_line(f, grad, x, d)
    if slope(0) >= 0:
        raise ValueError
    while not np.isfinite(phi(sigma0)) or phi(sigma0) > phi(0) + c1 * sigma0 * slope(0):
        sigma0 *= rho
    return sigma0


def wolfe_search(f, grad, x, d, sigma0=1.0, c1=1e-4, c2=0.9):
    """Past the first trial, it asks for the strong conditions."""
    if all(wolfe_conditions(f, grad, x, d, sigma0, c1, c2)):
        return sigma0
    phi, slope = on_line(f, grad, x, d)
    phi0, slope0 = phi(0), slope(0)
    good, other, s = 0.0, None, sigma0
    while True:
        if phi(s) > phi0 + c1 * s * slope0 or phi(s) >= phi(good):
            other = s
        elif abs(slope(s)) <= -c2 * slope0:
            return s
        else:
            if slope(s) * (1 if other is None else other - good) >= 0:
                other = good
            good = s
        s = 3 * s if other is None else (good + other) / 2
