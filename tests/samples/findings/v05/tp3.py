from methodes import *
import matplotlib.pyplot as plt
t = np.linspace(-4, 4, 60)
U, V = np.meshgrid(t, t)
plt.contour(U, V, J((U, V)), 20)
# points recopiés à la main
plt.plot([3, 2, 1, 0.08], [3, 2.5, 1.5, 1.17], "o-", label="trajectoire")
plt.legend()
plt.xlabel("x1"); plt.ylabel("x2")
plt.show()
print(descente(dJ, (1, 1), 0.05)[1])
