from methodes import *
import matplotlib.pyplot as plt
t = np.linspace(-4, 4, 60)
U, V = np.meshgrid(t, t)
fig = plt.figure()
ax = fig.add_subplot(121, projection="3d")
ax.plot_surface(U, V, J((U, V)))
ax = fig.add_subplot(122)
ax.contour(U, V, U**2 + 1.5*V**2, 15)
ax.set_xlabel("x"); ax.set_ylabel("y")
plt.savefig("surface.png")
for a in (0.02, 0.04, 0.06, 0.08, 0.1):
    T, ok = descente(dJ, (0, 0), a)
    print(a, ok)
    if not ok:
        print("Premier pas qui ne converge pas :", a)
        break
print(newton(dJ, H, (3, -1))[0][-1])
"""
Réponse : on perd la convergence quand le pas atteint 0.08.
"""
