import math
import numpy as np

def nombre_or(g, gauche, droite, eps=1e-6):
    r = (math.sqrt(5) - 1) / 2
    x1 = droite - r * (droite - gauche); y1 = g(x1)
    x2 = gauche + r * (droite - gauche); y2 = g(x2)
    while droite - gauche > eps:
        if y1 >= y2:
            gauche = x1; x1 = x2; y1 = y2
            x2 = gauche + r * (droite - gauche); y2 = g(x2)
        else:
            droite = x2; x2 = x1; y2 = y1
            x1 = droite - r * (droite - gauche); y1 = g(x1)
    return [gauche, droite]

def armijo(x, d, f, gradient, alpha=1, beta=0.5, c=0.001):
    pente = gradient(x) @ d
    if pente >= 0:
        raise ValueError("pas une direction de descente")
    f0 = f(x)
    while f(x + alpha * d) > f0 + c * alpha * pente:
        alpha = beta * alpha
    return alpha

def test_wolfe(x, d, f, gradient, alpha, m1=0.001, m2=0.9):
    pente = gradient(x) @ d
    y = x + alpha * d
    return bool(f(y) <= f(x) + m1 * alpha * pente), bool(gradient(y) @ d >= m2 * pente)

def fletcher_lemarechal(x, d, f, gradient, alpha=1, m1=0.001, m2=0.9):
    amin, amax = 0, None
    for it in range(200):
        res = test_wolfe(x, d, f, gradient, alpha, m1, m2)
        if all(res):
            break
        if res[0]:
            amin = alpha
        else:
            amax = alpha
        alpha = alpha * 2 if amax is None else 0.5 * (amin + amax)
    return alpha, it

print(nombre_or(lambda s: math.exp(s) - 3 * s, 0, 3))
x = np.array([1., 2.])
print(armijo(x, -4 * x, lambda z: z @ z, lambda z: 2 * z))
print(fletcher_lemarechal(x, -x / 100, lambda z: z @ z, lambda z: 2 * z))
