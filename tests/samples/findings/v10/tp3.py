from methodes import *
import matplotlib.pyplot as plt
t = np.linspace(-4, 4, 60)
U, V = np.meshgrid(t, t)
fig, (g, d) = plt.subplots(ncols=2)
g.contour(t, t, J((U, V)), levels=30)
for a in (0.03, 1.0):
    T, ok = descente(dJ, (1, 1), a, nmax=40)
    g.scatter(T[:, 0], T[:, 1], s=8, label=f"pas {a}")
    d.plot([J(X) for X in T])
g.set_xlim(-4, 4); g.set_ylim(-4, 4)
fig.supxlabel("x1"); fig.supylabel("x2")
fig.legend()
plt.show()
# Le pas ne doit pas dépasser 2/L, soit à peu près 0.07,
# sinon la suite ne se pose jamais.
# Meilleur minimum : [0.0764 1.1711]
