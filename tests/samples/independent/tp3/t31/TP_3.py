import numpy as np
import matplotlib.pyplot as plt

alpha = 0.03
X_init = np.array([-1., 2.])

#--------------------------------------------------
def Fonction(X):
    A = X[0]**2 + 1.5*X[1]**2
    B = -5*np.sin(2*X[0] + X[1])
    C = 5*np.sin(X[0] - X[1])
    return A + B + C

#--------------------------------------------------
def Derivee(X):
    dA = np.array([2*X[0], 3*X[1]])
    dB = -5*np.cos(2*X[0] + X[1])*np.array([2, 1])
    dC = 5*np.cos(X[0] - X[1])*np.array([1, -1])
    return dA + dB + dC

#--------------------------------------------------
def Minimum(Fonction, Derivee, X_init, Alpha, Epsilon, Nb_max):
    X_old = np.array(X_init, dtype=float)
    Chemin = [X_old]
    Nb = 0
    Ecart = 1
    while Ecart > Epsilon and Nb < Nb_max:
        X_new = X_old - alpha*Derivee(X_old)
        Ecart = np.linalg.norm(X_new - X_old)
        Chemin.append(X_new)
        X_old = X_new
        Nb += 1
    Converge = (Ecart <= Epsilon)
    return Converge, Nb, X_old, Chemin

#--------------------------------------------------
Grille = np.meshgrid(np.linspace(-4, 4, 100), np.linspace(-4, 4, 100))
for alpha in [0.01, 0.05, 0.1]:
    Converge, Nb, Sol, Chemin = Minimum(Fonction, Derivee, X_init, alpha, 1e-6, 250)
    print("alpha =", alpha, ": converge =", Converge, ", n =", Nb, ", X =", Sol)
    plt.figure()
    plt.contour(Grille[0], Grille[1], Fonction(Grille), 30)
    plt.plot([C[0] for C in Chemin], [C[1] for C in Chemin], 'r-')
    plt.title("alpha = " + str(alpha))
plt.show()
