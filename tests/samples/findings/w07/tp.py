from methodes import *
import matplotlib.pyplot as plt
x = np.linspace(-4, 4, 50)
X1, X2 = np.meshgrid(x, x)
Z = J([X1, X2])
alphas = np.arange(0.01, 0.125, 0.01)
nombres = []
for a in alphas:
    T, ok = descente(dJ, (0, 0), a)
    nombres.append(len(T) - 1)
plt.bar(alphas, nombres, 0.005); plt.xlabel("alpha"); plt.ylabel("itérations"); plt.show()
print("Seuil de divergence estimé : %.2f" % alphas[nombres.index(300)])
