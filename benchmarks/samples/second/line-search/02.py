import numpy as np
OR = (5**0.5 - 1) / 2

def nombre_or(h, a, b, eps):
    while b - a > eps:
        x1 = b - OR*(b - a)
        x2 = a + OR*(b - a)
        if h(x1) < h(x2):
            b = x2
        else:
            a = x1
    return [a, b]

def armijo(f, grad, d, x, c1, alpha, beta):
    m = np.dot(grad(x), d)
    if m >= 0:
        raise ValueError
    if f(x + alpha*d) > f(x) + c1*alpha*m:
        return armijo(f, grad, d, x, c1, alpha*beta, beta)
    return alpha

def wolfe(f, grad, d, x, c1, c2, alpha):
    amin, amax = 0, None
    m = np.dot(grad(x), d)
    for it in range(200):
        W1 = f(x + alpha*d) <= f(x) + c1*alpha*m
        W2 = np.dot(grad(x + alpha*d), d) >= c2*m
        if not W1:
            amax = alpha
        elif not W2:
            amin = alpha
        else:
            break
        alpha = 2*alpha if amax is None else (amin + amax)/2
    return alpha

x = np.array([1., 2.])
print(wolfe(lambda x: x@x, lambda x: 2*x, -x, x, 0.1, 0.7, 10))
