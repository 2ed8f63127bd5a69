import numpy as np

EPS = 1e-6

def objectif(w):
    return w[0]**2 + 1.5*w[1]**2 - 5*np.sin(2*w[0] + w[1]) + 5*np.sin(w[0] - w[1])

def d1J(w):
    return 2*w[0] - 10*np.cos(2*w[0] + w[1]) + 5*np.cos(w[0] - w[1])

def d2J(w):
    return 3*w[1] - 5*np.cos(2*w[0] + w[1]) - 5*np.cos(w[0] - w[1])

def grad(w):
    return np.array([d1J(w), d2J(w)])

def gradient_descent(func, grad, start, lr, eps=EPS, max_iter=1000):
    w = np.asarray(start, float)
    k = 0
    while np.linalg.norm(grad(w)) > eps and k < max_iter:
        w = w - lr * grad(w)
        k += 1
    return w, k, np.linalg.norm(grad(w)) <= eps

def gradient_descent_auto(func, grad, start, lr, eps=EPS, max_iter=1000):
    w = np.asarray(start, float)
    valeurs = [func(w)]
    for k in range(max_iter):
        g = grad(w)
        while lr * np.linalg.norm(g) > 1e-16 and not func(w - lr * g) < valeurs[-1]:
            lr /= 3
        if not func(w - lr * g) < valeurs[-1]:
            break
        w = w - lr * g
        valeurs.append(func(w))
        if np.linalg.norm(grad(w)) <= eps:
            break
        lr *= 2
    return w, len(valeurs) - 1, np.linalg.norm(grad(w)) <= eps, valeurs

# TODO hessienne + Newton
print(gradient_descent(objectif, grad, [3, 3], 0.03))
print(gradient_descent_auto(objectif, grad, [3, 3], 50)[:3])
