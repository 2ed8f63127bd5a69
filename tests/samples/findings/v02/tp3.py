from methodes import *
import matplotlib.pyplot as plt
t = np.linspace(-4, 4, 60)
U, V = np.meshgrid(t, t)
Z = np.array([[J((a, b)) for b in t] for a in t])
plt.contour(t, t, Z, 25)
T, ok = descente(dJ, (0, 0), 0.05)
plt.plot(T[:, 0], T[:, 1], "r.-", label="gradient")
plt.xlabel("x1")
plt.show()
# La trajectoire ne tombe pas au centre des lignes de niveau, on ne sait pas pourquoi.
# ça diverge à partir de α = 5, et le minimum est en (9, 9)
