import numpy as np
import matplotlib.pyplot as plt

alpha = 0.03
eps = 1e-5
x, y = 1.0, 2.0
les_x, les_y = [x], [y]
dX = 1
n = 0
while dX > eps and n < 1000:
    gx = 2*x - 10*np.cos(2*x + y) + 5*np.cos(x - y)
    gy = 3*y - 5*np.cos(2*x + y) - 5*np.cos(x - y)
    x = x - alpha*gx
    y = y - alpha*gy
    dX = alpha*np.sqrt(gx**2 + gy**2)
    les_x.append(x)
    les_y.append(y)
    n = n + 1
print("minimum :", x, y, "en", n, "itérations")

X, Y = np.meshgrid(np.linspace(-4, 4, 60), np.linspace(-4, 4, 60))
plt.contour(X, Y, X**2 + 1.5*Y**2 - 5*np.sin(2*X + Y) + 5*np.sin(X - Y), 20)
plt.plot(les_x, les_y, "r.-")
plt.show()

# Pour changer de point de départ, modifier x et y en haut du fichier.
