from methodes import *
import matplotlib.pyplot as plt
x = np.linspace(-4, 4, 50)
X1, X2 = np.meshgrid(x, x)
Z = J([X1, X2])
def afficher(T, titre):
    plt.figure()
    plt.clabel(plt.contour(X1, X2, Z, 12))
    plt.plot(T[:, 0], T[:, 1], ".-")
    plt.title(titre); plt.xlabel("x1"); plt.ylabel("x2")
    plt.savefig(titre + ".png"); plt.close()

afficher(descente(dJ, (-1, -1), 0.03)[0], "petit pas")
afficher(descente(dJ, (-1, -1), 0.09)[0], "grand pas")
afficher(descente(dJ, (0, 0), 0.03)[0], "autre départ")
afficher(newton(dJ, H, (2, 2))[0], "Newton")
