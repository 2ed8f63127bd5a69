import numpy as np
import matplotlib.pyplot as plt

### Question 1 : la fonction et son gradient
def fJ(U):
    u1, u2 = U
    return u1**2 + 1.5*u2**2 - 5*np.sin(2*u1+u2) + 5*np.sin(u1-u2)

def gJ(U):
    u1, u2 = U
    g1 = 2*u1 - 5*2*np.cos(2*u1+u2) + 5*np.cos(u1-u2)
    g2 = 3*u2 - 5*np.cos(2*u1+u2) + 5*np.cos(u1-u2)
    return np.array([g1, g2])

### Question 2 : pas fixe
def grad_pf(fJ, gJ, U0, alpha, eps, Nmax):
    traj = [np.array(U0, dtype=float)]
    dU = 1; N = 0
    while N < Nmax and dU > eps:
        U = traj[N]
        traj.append(U - alpha*gJ(U))
        N += 1
        dU = np.linalg.norm(traj[N] - U)
    return np.array(traj), dU <= eps, N

### Question 3 : pas variable
def grad_pv(fJ, gJ, U0, alpha, eps, Nmax):
    traj = [np.array(U0, dtype=float)]
    dU = 1; N = 0
    while N < Nmax and dU > eps:
        U = traj[N]
        if fJ(U - alpha*gJ(U)) >= fJ(U):
            alpha = alpha/2      # le pas était trop grand
        traj.append(U - alpha*gJ(U))
        N += 1
        dU = np.linalg.norm(traj[N] - U)
    return np.array(traj), dU <= eps, N

### Tests
v = np.linspace(-4, 4, 100)
plt.contour(v, v, fJ(np.meshgrid(v, v)), 20)
for algo, couleur in [(grad_pf, 'b'), (grad_pv, 'r')]:
    traj, cv, N = algo(fJ, gJ, [1, 1], 0.05, 1e-4, 200)
    print('cv =', cv, ' N =', N, ' U =', traj[-1])
    plt.plot(traj[:, 0], traj[:, 1], couleur)
plt.grid()
plt.show()
