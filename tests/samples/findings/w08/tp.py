from methodes import *
import matplotlib.pyplot as plt
x = np.linspace(-4, 4, 50)
X1, X2 = np.meshgrid(x, x)
Z = J([X1, X2])
plt.contour(Z, 25)
T, ok = descente(dJ, (3, -3), 0.05)
plt.plot(T[:, 0], T[:, 1], label="descente")
plt.show()
print("Le minimum de J est", T[-1])
