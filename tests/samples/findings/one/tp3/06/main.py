import numpy as np
import matplotlib.pyplot as plt

EPS = 1e-6

def J(x1, x2):
    return x1**2 + 3/2*x2**2 - 5*np.sin(2*x1 + x2) + 5*np.sin(x1 - x2)

def nablaJ(X):
    a = 2*X[0] + X[1]; b = X[0] - X[1]
    return np.array([2*X[0] - 10*np.cos(a) + 5*np.cos(b), 3*X[1] - 5*np.cos(a) - 5*np.cos(b)])

def H(X):
    p = 5*np.sin(2*X[0] + X[1]); q = 5*np.sin(X[0] - X[1])
    return np.array([[2 + 4*p - q, 2*p + q], [2*p + q, 3 + p - q]])

def pas_constant(X0, alpha, nmax):
    T = np.array(X0, float).reshape(2, 1)
    for n in range(nmax):
        T = np.column_stack([T, T[:, -1] - alpha*nablaJ(T[:, -1])])
        if np.linalg.norm(T[:, -1] - T[:, -2]) <= EPS:
            return T, True
    return T, False

def Newton(X0, nmax):
    X = np.array(X0, float)
    for n in range(nmax):
        D = -np.linalg.inv(H(X)) @ nablaJ(X)
        X = X + D
        if np.linalg.norm(D) <= EPS:
            return X, n + 1, True
    return X, nmax, False

U, V = np.mgrid[-4:4:45j, -4:4:45j]
fig, axs = plt.subplots(2, 2, figsize=(9, 9))
for ax, alpha in zip(axs.flat, (0.05, 0.3, 0.6, 0.7)):
    T, ok = pas_constant((1, 1), alpha, 200)
    ax.contour(U, V, J(U, V), 15)
    ax.plot(T[0], T[1], "r.-", lw=.5)
    ax.set_xlim(-4, 4); ax.set_ylim(-4, 4)
    ax.set_title("alpha = %g, converge : %s" % (alpha, ok))
plt.show()

print(Newton((0, 1), 30))
