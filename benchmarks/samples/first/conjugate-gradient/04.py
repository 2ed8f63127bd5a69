import numpy as np

# repris du TP précédent, pour comparer
def gradient_optimal(A, b, x, tol, maxit):
    n = 0
    r = A.dot(x) - b
    while np.linalg.norm(r) > tol and n < maxit:
        x = x - r.dot(r) / r.dot(A.dot(r)) * r
        r = A.dot(x) - b
        n = n + 1
    return x, n

def gradient_conjugue(A, b, x, tol, maxit):
    liste = [x]
    r = A.dot(x) - b
    d = -r
    n = 0
    while np.linalg.norm(r) > tol and n < maxit:
        s = r.dot(r) / d.dot(A.dot(d))
        x = x + s * d
        r2 = A.dot(x) - b
        d = -r2 + r2.dot(r2) / r.dot(r) * d
        r = r2
        liste.append(x)
        n = n + 1
    return x, liste, n

# question 2 : pas compris comment choisir M

def coefficients(gnew, g):
    den = sum(g**2)
    FR = sum(gnew**2) / den
    PR = sum(gnew * (gnew - g)) / den
    return FR, PR

def pas(f, grad, x, d):
    s = 1
    for i in range(60):
        if f(x + s*d) <= f(x) + 0.001 * s * grad(x).dot(d):
            break
        s = 0.7 * s
    return s

def gradient_conjugue2(f, grad, x, tol, maxit, choix=0, restart=None):
    # choix = 0 : Fletcher Reeves, choix = 1 : Polak Ribiere
    liste = [x]
    g = grad(x)
    d = -g
    n = 0
    while np.linalg.norm(g) > tol and n < maxit:
        x = x + pas(f, grad, x, d) * d
        n = n + 1
        gnew = grad(x)
        d = -gnew + coefficients(gnew, g)[choix] * d
        if g.dot(d) >= 0:
            d = -gnew
        if restart != None:
            if n % restart == 0:
                d = -gnew
        g = gnew
        liste.append(x)
    return x, liste, n

A = np.array([[4, 1], [1, 2]])
b = np.array([1, 1])
print("pas optimal :", gradient_optimal(A, b, np.array([5, 0]), 1e-8, 100))
print("conjugué :", gradient_conjugue(A, b, np.array([5, 0]), 1e-8, 100))
