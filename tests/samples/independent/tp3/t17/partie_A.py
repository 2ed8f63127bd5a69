import numpy as np
import matplotlib.pyplot as plt

def fonc(P):
    return P[0]**2 + 1.5*P[1]**2 - 5*np.sin(2*P[0]+P[1]) + 5*np.sin(P[0]-P[1])

def deriv(P):
    selon_x = 2*P[0] - 10*np.cos(2*P[0]+P[1]) + 5*np.cos(P[0]-P[1])
    selon_y = 3*P[1] - 5*np.cos(2*P[0]+P[1]) - 5*np.cos(P[0]-P[1])
    return np.array([selon_x, selon_y])

def recherche(fonc, deriv, P0, pas, prec, limite):
    P = np.array(P0, float)
    memoire = P.reshape(1, 2)
    tours = 0
    while True:
        if tours >= limite:
            return tours, False, memoire
        saut = pas*deriv(P)
        P = P - saut
        memoire = np.vstack([memoire, P])
        tours += 1
        if np.sqrt(saut @ saut) <= prec:
            return tours, True, memoire

def dessin(memoire):
    q = np.linspace(-4, 4, 70)
    plt.contour(q, q, fonc(np.meshgrid(q, q)), 25, cmap="jet")
    plt.plot(memoire[:, 0], memoire[:, 1], "k")
    plt.show()

tours, fini, memoire = recherche(fonc, deriv, (4, 4), 0.05, 1e-5, 300)
print("Fini ?", fini, "au bout de", tours, "tours en", memoire[-1])
dessin(memoire)
