import numpy as np
import matplotlib.pyplot as plt

def equality_qp(H, c, A, b):
    n, p = len(c), len(b)
    K = np.block([[H, A.T], [A, np.zeros((p, p))]])
    z = np.linalg.solve(K, np.concatenate([-c, b]))
    return z[:n], z[n:]

def valeur(u):
    x, lam = equality_qp(2*np.eye(2), np.array([-2., -4.]), np.array([[1., 2.]]), np.array([4. + u]))
    if lam[0] < 0:
        return 0.
    return (x[0]-1)**2 + (x[1]-2)**2

us = np.linspace(-1, 3, 41)
plt.plot(us, [valeur(u) for u in us])
plt.xlabel("u")
plt.ylabel("valeur optimale")
plt.grid()
plt.show()
print("pente :", (valeur(1e-4) - valeur(-1e-4))/2e-4)

# Q1. Le multiplicateur vaut 0,4, c'est bien l'opposé de la pente en 0.
# La contrainte devient gratuite à partir de u = 2.
