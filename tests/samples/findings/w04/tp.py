from methodes import *
import matplotlib.pyplot as plt
x = np.linspace(-4, 4, 50)
X1, X2 = np.meshgrid(x, x)
Z = J([X1, X2])
T, _ = descente(dJ, (-1, -1), 0.03, 1e-10)
N, _ = newton(dJ, H, (-2, -1), 1e-12)
plt.plot(np.log10(np.linalg.norm(T[:-1] - N[-1], axis=1)), label="pas fixe")
plt.plot(np.log10(np.linalg.norm(N[:-2] - N[-1], axis=1)), label="Newton")
plt.xlabel("itération"); plt.ylabel("log10 de l'erreur"); plt.legend(); plt.show()
# Le gradient converge de manière géométrique.
# Pour Newton le nombre de chiffres exacts double à chaque étape : ordre 2.
