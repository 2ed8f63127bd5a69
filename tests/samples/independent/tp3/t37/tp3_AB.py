import numpy as np
import matplotlib.pyplot as plt

def J(Z):
    return Z[0]**2 + 1.5*Z[1]**2 + 5*np.sin(Z[0]-Z[1]) - 5*np.sin(2*Z[0]+Z[1])

def G(Z):
    e, f = 2*Z[0]+Z[1], Z[0]-Z[1]
    return np.array([2*Z[0]+5*np.cos(f)-10*np.cos(e), 3*Z[1]-5*np.cos(f)-5*np.cos(e)])

def H(Z):
    e, f = 2*Z[0]+Z[1], Z[0]-Z[1]
    h12 = 5*np.sin(f)+10*np.sin(e)
    return np.array([[2-5*np.sin(f)+20*np.sin(e), h12], [h12, 3-5*np.sin(f)+5*np.sin(e)]])

def meth_grad(Z0, alpha, eps, nmax):
    Z = np.array(Z0, float)
    dZ, n = 1, 0
    while dZ > eps and n < nmax:
        dZ = np.linalg.norm(alpha*G(Z))
        Z = Z - alpha*G(Z)
        n += 1
    # on a convergé si on n'a pas dépassé le maximum et que le point est fini
    converge = n <= nmax and np.all(np.isfinite(Z))
    return Z, converge, n

def meth_newton(Z0, eps, nmax):
    Z = np.array(Z0, float)
    dZ, n = 1, 0
    while dZ > eps and n < nmax:
        DZ = np.linalg.solve(H(Z), -G(Z))
        Z, dZ, n = Z + DZ, np.linalg.norm(DZ), n + 1
    return Z, dZ <= eps, n

def meth_combinee(Z0, alpha, eps, nmax):
    # dégrossissage puis finition
    Z1, c1, n1 = meth_grad(Z0, alpha, 0.01, nmax)
    Z2, c2, n2 = meth_newton(Z0, eps, nmax)
    return Z2, c2, n1 + n2

maille = np.meshgrid(np.linspace(-4, 4, 45), np.linspace(-4, 4, 45))
plt.contour(maille[0], maille[1], J(maille), 20)
for Z0 in ([0, 1], [2, -2]):
    print("départ", Z0)
    print("   gradient", meth_grad(Z0, 0.02, 1e-7, 600))
    print("   newton  ", meth_newton(Z0, 1e-7, 600))
    Z, c, n = meth_combinee(Z0, 0.02, 1e-7, 600)
    print("   les deux", Z, c, n)
    plt.plot([Z0[0], Z[0]], [Z0[1], Z[1]], "g:o")
plt.show()
