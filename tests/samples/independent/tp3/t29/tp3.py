import numpy as np
from outils import J, grad_J, hess_J, carte


def gradient_fixe(J, grad_J, x_start, step, epsilon, max_it):
    x = np.asarray(x_start, dtype=float)
    chemin = [tuple(x)]
    reussite = False
    while not reussite and len(chemin) <= max_it:
        descente = step*grad_J(x)
        x -= descente
        chemin.append(tuple(x))
        reussite = np.linalg.norm(descente) <= epsilon
    return x, reussite, len(chemin) - 1, chemin


def newton(grad_J, hess_J, x_start, epsilon, max_it):
    x = x_start
    chemin = [tuple(x)]
    reussite = False
    while not reussite and len(chemin) <= max_it:
        delta = np.linalg.solve(hess_J(x), -grad_J(x))
        x = x + delta
        chemin.append(tuple(x))
        reussite = np.linalg.norm(delta) <= epsilon
    return x, reussite, len(chemin) - 1, chemin


depart = np.array([2.0, 2.0])
rg = gradient_fixe(J, grad_J, depart, 0.03, 1e-6, 500)
rn = newton(grad_J, hess_J, depart, 1e-6, 500)
print("gradient", rg[:3])
print("newton  ", rn[:3])   # 1 seule itération, impressionnant
carte(rg[3], rn[3])
