from methodes import *
import matplotlib.pyplot as plt
t = np.linspace(-4, 4, 60)
U, V = np.meshgrid(t, t)
fig, ax = plt.subplots()
cs = ax.contour(U, V, J((U, V)), 20)
fig.colorbar(cs, label="J")
for d in [(0, 0), (3, -3), (-3, 0)]:
    T, ok = descente(dJ, d, 0.03)
    ax.plot(T[:, 1], T[:, 0], "-")
ax.legend()
plt.show()
lam = np.linalg.eigvalsh(H(T[-1]))
print("alpha_max théorique =", round(2/lam[-1], 4))
