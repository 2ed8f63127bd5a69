from methodes import *
import matplotlib.pyplot as plt
t = np.linspace(-4, 4, 60)
U, V = np.meshgrid(t, t)
T, ok = descente(dJ, (0, 0), 0.05)
plt.figure()
plt.contour(U, V, J((U, V)), 20)
plt.figure()
plt.plot(T[:, 0], T[:, 1])
plt.figure()
plt.plot([np.linalg.norm(dJ(X)) for X in T])
plt.yscale("log")
plt.show()
print(f"Minimum global : J({T[-1, 0]:.3f}, {T[-1, 1]:.3f}) = {J(T[-1]):.3f} en {len(T) - 1} itérations")
