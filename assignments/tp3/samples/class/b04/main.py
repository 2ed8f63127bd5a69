import matplotlib.pyplot as plt
import numpy as np

from fonctions import J, d1J, d2J
from methodes import GradAdapt, GradFixe, Newton

x1, x2 = np.meshgrid(np.arange(-4, 4.1, 0.1), np.arange(-4, 4.1, 0.1))
plt.contour(x1, x2, J([x1, x2]), 25)
for nom, (ok, n, suite) in [("pas fixe", GradFixe(J, d1J, [1, 2], 0.02, 1e-5, 500)),
                            ("pas adaptatif", GradAdapt(J, d1J, [-3, 1], 0.2, 1e-5, 500)),
                            ("Newton", Newton(d1J, d2J, [2, -2], 1e-5, 50))]:
    print(nom, ":", ok, n, suite[:, -1])
    plt.plot(suite[0], suite[1], "o-", markersize=3, label=nom)
plt.title("Isovaleurs de J")
plt.legend()
plt.show()
