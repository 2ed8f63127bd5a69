# %% Imports
import numpy as np
import matplotlib.pyplot as plt

# %% Question 1
def J(v):
    return v[0]**2 + 1.5*v[1]**2 - 5*np.sin(2*v[0]+v[1]) + 5*np.sin(v[0]-v[1])

def grad_J(v):
    c = np.cos([2*v[0]+v[1], v[0]-v[1]])
    return np.array([2*v[0], 3*v[1]]) + np.array([[-10, 5], [-5, -5]]) @ c

# %% Question 2
def descente_fixe(J, grad_J, v0, pas, tol, nb):
    liste = [np.array(v0, float)]
    fini = False
    for _ in range(nb):
        liste.append(liste[-1] - pas*grad_J(liste[-1]))
        fini = np.linalg.norm(liste[-1] - liste[-2]) <= tol
        if fini:
            break
    return np.transpose(liste), len(liste) - 1, fini

# %% Figures
grille = np.meshgrid(np.linspace(-4, 4, 42), np.linspace(-4, 4, 42))
for pas in [0.06, 0.075, 1]:
    T, n, fini = descente_fixe(J, grad_J, [1, 1], pas, 1e-6, 120)
    plt.figure()
    plt.contour(*grille, J(grille), 15)
    plt.plot(T[0], T[1], "k.-")
    plt.xlim(-4, 4); plt.ylim(-4, 4)
    plt.xlabel("x_1"); plt.ylabel("x_2")
    plt.title(f"pas = {pas}")
    print(pas, n, fini)
plt.show()

# %% Commentaires
# La convergence est perdue à partir d'un pas de 0,075 environ (cycle entre 2 points).
# Pour un pas de 1 tout explose.
# Quant à la vitesse, elle est correcte mais pourrait être meilleure.
