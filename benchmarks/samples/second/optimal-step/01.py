import numpy as np

def gradient_optimal_quad(A, b, x0, tol=1e-8, maxit=1000):
    x = np.array(x0, float)
    points = [x]
    d = -(A @ x + b)
    while np.linalg.norm(d) > tol and len(points) <= maxit:
        x = x + (d @ d)/(d @ A @ d)*d
        points.append(x)
        d = -(A @ x + b)
    return points, np.linalg.norm(d) <= tol

def taux(A, reduction):
    l = np.linalg.eigvalsh(A)
    rho = (l[-1]-l[0])/(l[-1]+l[0])
    if rho == 0:
        return 0., 1
    return rho, max(1, int(np.ceil(np.log(reduction)/(2*np.log(rho)))))

def dichotomie(grad, x, d, tol=1e-9):
    seuil = tol*abs(grad(x) @ d)
    a, b = 0., 1.
    while grad(x + b*d) @ d < 0:
        a, b = b, 2*b
    for _ in range(200):
        m = (a+b)/2
        p = grad(x + m*d) @ d
        if abs(p) <= seuil:
            break
        if p < 0: a = m
        else: b = m
    return m

def gradient_optimal(grad, x0, tol=1e-6, maxit=1000):
    x = np.array(x0, float)
    points = [x]
    while np.linalg.norm(grad(x)) > tol and len(points) <= maxit:
        d = -grad(x)
        x = x + dichotomie(grad, x, d)*d
        points.append(x)
    return points, np.linalg.norm(grad(x)) <= tol

for kappa in (2, 10):
    A = np.diag([1, kappa])
    print(len(gradient_optimal_quad(A, np.zeros(2), [kappa, 1])[0]), taux(A, 1e-16))
