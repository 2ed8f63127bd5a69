from methodes import *
import matplotlib.pyplot as plt
x = np.linspace(-4, 4, 50)
X1, X2 = np.meshgrid(x, x)
Z = J([X1, X2])
fig, axes = plt.subplots(2, 2)
for i, a in enumerate([0.01, 0.03, 0.05, 0.8]):
    ax = axes[i // 2][i % 2]
    ax.contour(X1, X2, Z)
    T, ok = descente(dJ, (0, 0), a, nmax=150)
    ax.plot(T[:, 0], T[:, 1])
    ax.set_xlim(-4, 4); ax.set_ylim(-4, 4)
    print("alpha =", a, "->", "converge en %d itérations" % (len(T) - 1) if ok else "diverge")
plt.tight_layout(); plt.show()
# Conclusion : il existe un seuil, situé quelque part entre 0.05 et 0.8
