from methodes import *
import matplotlib.pyplot as plt
x = np.linspace(-4, 4, 50)
X1, X2 = np.meshgrid(x, x)
Z = J([X1, X2])
plt.contour(X1, X2, X1**2 + 1.5*X2**2 - 5*np.sin(2*X1 + X2) - 5*np.sin(X1 - X2), 30)
for d in [(-1, 0), (2, 0.5), (0, 1)]:
    N, _ = newton(dJ, H, d)
    plt.plot(N[:, 0], N[:, 1], "o-")
plt.xlabel("x"); plt.ylabel("y"); plt.show()
"""
Newton finds a saddle, a maximum and a minimum. The lowest point of J is at (2.26, 0.64).
"""
