import numpy as np

def Gradient_Optimal(A, B, X0, Tol, Nmax):
    X = np.array(X0, dtype=float)
    Traj = [X]
    D = -A @ X - B
    N = 0
    while N < Nmax and np.linalg.norm(D) > Tol:
        X += np.linalg.norm(D)**2 / (D @ A @ D) * D
        Traj.append(X)
        D = -A @ X - B
        N += 1
    return Traj, np.linalg.norm(D) <= Tol

def Taux(A, Reduc):
    L = np.diag(A)      # valeurs propres
    Kappa = L.max() / L.min()
    if Kappa == 1:
        return 0, 1
    Rho = (Kappa - 1) / (Kappa + 1)
    return Rho, int(np.ceil(np.log(Reduc) / np.log(Rho**2)))

A = np.diag([1., 10.])
print(Gradient_Optimal(A, np.ones(2), [0, 0], 1e-6, 200)[0][-1], Taux(A, 1e-4))
