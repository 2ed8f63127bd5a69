"""Nonlinear CG -- Jonas Weber"""
import numpy as np
import matplotlib.pyplot as plt

def fletcher_reeves(g_new, g): return np.dot(g_new, g_new) / np.dot(g, g)
def polak_ribiere(g_new, g): return np.dot(g_new, g_new - g) / np.dot(g, g)

def nonlinear_cg(grad, x0, step, beta, tol, max_iter, restart=None):
    xs = [np.array(x0, float)]; g = grad(xs[0]); d = -g
    while np.linalg.norm(g) > tol and len(xs) <= max_iter:
        xs.append(xs[-1] + step(xs[-1], d) * d)
        h = grad(xs[-1]); d = -h + beta(h, g) * d; g = h
        if g @ d >= 0 or (restart and (len(xs) - 1) % restart == 0): d = -g
    return np.array(xs)

grad = lambda z: np.array([4*z[0]**3 + 4*z[1], 16*z[1]**3 + 4*z[0]])

def step(x, d):
    lo, hi = 0, 1e-2
    while grad(x + hi*d) @ d < 0: lo, hi = hi, 2*hi
    for _ in range(25):
        m = (lo + hi) / 2
        lo, hi = (m, hi) if grad(x + m*d) @ d < 0 else (lo, m)
    return m

for b in (fletcher_reeves, polak_ribiere):
    xs = nonlinear_cg(grad, (.1, .1), step, b, 1e-6, 30)
    plt.plot(xs[:, 0], xs[:, 1], ".-")
plt.xlabel("x"); plt.ylabel("y")
plt.show()

# When the gradient hardly changes, the Fletcher-Reeves beta tends to 0
# and the Polak-Ribiere beta tends to 1.
