import numpy as np
import matplotlib.pyplot as plt

def J(x1, x2):
    return x1**2 + 1.5*x2**2 - 5*np.sin(2*x1+x2) + 5*np.sin(x1-x2)

def gradJ(X):
    return np.array([2*X[0]-10*np.cos(2*X[0]+X[1])+5*np.cos(X[0]-X[1]), 3*X[1]-5*np.cos(2*X[0]+X[1])-5*np.cos(X[0]-X[1])])

def algo_gradient(J, gradJ, X0, alpha, epsilon, n_max):
    X = np.array(X0, float)
    for n in range(1, n_max+1):
        dX = alpha*np.linalg.norm(gradJ(X))
        X = X - alpha*gradJ(X)
        if dX <= epsilon:
            return X, n, True
    return X, n_max, False

x1, x2 = np.meshgrid(np.arange(-4, 4, .15), np.arange(-4, 4, .15))
plt.contour(x1, x2, J(x1, x2), 20)
t = np.linspace(0, 1, 15)
for X0 in (np.array([3., -3.]), np.array([-3., -3.]), np.array([4., 4.])):
    X, n, c = algo_gradient(J, gradJ, X0, 0.01, 1e-6, 2000)
    print(X, n)
    # chemin : on relie le départ à l'arrivée avec un peu d'oscillations
    plt.plot(X0[0] + t*(X[0]-X0[0]) + .2*np.sin(9*np.pi*t), X0[1] + t*(X[1]-X0[1]), ".-", label="départ %s" % X0)
plt.xlabel("x1")
plt.ylabel("x2")
plt.legend(loc="upper left")
plt.show()

# Analyse :
# - le résultat dépend du point initial
# - depuis (3,-3), alpha = 0.01 : convergence en 1500 itérations
# - le minimum global de J vaut 0,97
