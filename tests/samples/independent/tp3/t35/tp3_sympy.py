import numpy as np
import matplotlib.pyplot as plt
from sympy import symbols, sin, Matrix, lambdify

x, y = symbols('x y', real=True)
Jsym = x**2 + 1.5*y**2 - 5*sin(2*x + y) + 5*sin(x - y)
Gsym = Matrix([Jsym]).jacobian([x, y])
Hsym = Gsym.jacobian([x, y])
print("gradient :", Gsym)
print("hessienne :", Hsym)

Jnum = lambdify((x, y), Jsym)
Gnum = lambdify((x, y), list(Gsym))
Hnum = lambdify((x, y), Hsym)


def iterations_gradient(X0, alpha, eps, nmax):
    pts = [np.array(X0, dtype=float)]
    drapeau = False
    for _ in range(nmax):
        vecteur = np.multiply(alpha, Gnum(*pts[-1]))
        pts.append(pts[-1] - vecteur)
        drapeau = np.hypot(*vecteur) <= eps
        if drapeau:
            break
    return np.array(pts).T, drapeau


def iterations_newton(X0, eps, nmax):
    pts = [np.array(X0, dtype=float)]
    drapeau = False
    for _ in range(nmax):
        second_membre = -np.array(Gnum(*pts[-1]))
        vecteur = np.linalg.solve(Hnum(*pts[-1]), second_membre)
        pts.append(pts[-1] - vecteur)
        drapeau = np.hypot(*vecteur) <= eps
        if drapeau:
            break
    return np.array(pts).T, drapeau


xs, ys = np.meshgrid(np.arange(-4, 4, .1), np.arange(-4, 4, .1))
plt.contour(xs, ys, Jnum(xs, ys), 30)
pts, drapeau = iterations_gradient([0, 0], .05, 1e-6, 100)
print(drapeau, pts.shape[1] - 1, pts[:, -1])
plt.plot(pts[0], pts[1])
pts, drapeau = iterations_newton([0, 1], 1e-6, 25)
print(drapeau, pts.shape[1] - 1, pts[:, -1])  # très sensible au point de départ
plt.show()
