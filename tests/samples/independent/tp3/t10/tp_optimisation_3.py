import numpy as np
import matplotlib.pyplot as plt

# ---------- Réglages ----------
EPS = 1e-6
NMAX = 2000


def energie(X):
    termes = [X[0]**2, 1.5*X[1]**2, -5*np.sin(2*X[0]+X[1]), 5*np.sin(X[0]-X[1])]
    return sum(termes)


def gradient(X):
    G = np.zeros(2)
    G[0] = 2*X[0] - 10*np.cos(2*X[0]+X[1]) + 5*np.cos(X[0]-X[1])
    G[1] = 3*X[1] - 5*np.cos(2*X[0]+X[1]) - 5*np.cos(X[0]-X[1])
    return G


def hessienne(X):
    H = np.zeros((2, 2))
    H[0, 0] = 2 + 20*np.sin(2*X[0]+X[1]) - 5*np.sin(X[0]-X[1])
    H[1, 1] = 3 + 5*np.sin(2*X[0]+X[1]) - 5*np.sin(X[0]-X[1])
    H[0, 1] = H[1, 0] = 10*np.sin(2*X[0]+X[1]) + 5*np.sin(X[0]-X[1])
    return H


def resoudre(X0, methode="fixe", alpha=0.02, eps=EPS, nmax=NMAX):
    """methode : "fixe", "adaptatif", "newton" ou "hybride" """
    X = np.array(X0)*1.0
    parcours = [X]
    proche = False
    for it in range(1, nmax+1):
        en_newton = methode == "newton" or proche
        if en_newton:
            S = -np.linalg.inv(hessienne(X)).dot(gradient(X))
        else:
            S = -alpha*gradient(X)
            while methode == "adaptatif" and energie(X+S) > energie(X):
                alpha *= 0.7
                S = -alpha*gradient(X)
        X = X + S
        parcours.append(X)
        if np.linalg.norm(S) <= eps:
            return parcours, it, "OK"
        if methode == "hybride" and np.linalg.norm(gradient(X)) < 0.05:
            proche = True
    return parcours, nmax, "ECHEC"


A, B = np.meshgrid(np.linspace(-5, 5), np.linspace(-5, 5))
plt.contour(A, B, energie((A, B)), 30, colors="lightgray")
for nom in ["fixe", "adaptatif", "newton", "hybride"]:
    parcours, it, etat = resoudre([0, 0], nom)
    print(nom.upper(), etat, it, parcours[-1])
    plt.plot(np.array(parcours)[:, 0], np.array(parcours)[:, 1], label=nom)
plt.legend()
plt.show()
