import numpy as np
import matplotlib.pyplot as plt

class Probleme:
    def J(self, x, y):
        return x**2 + 1.5*y**2 - 5*np.sin(2*x + y) + 5*np.sin(x - y)
    def grad(self, X):
        x, y = X
        return np.array([2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y), 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)])
    def hess(self, X):
        a, b = np.sin(2*X[0]+X[1]), np.sin(X[0]-X[1])
        return np.array([[2+20*a-5*b, 10*a+5*b], [10*a+5*b, 3+5*a-5*b]])

def resoudre_gradient(grad, X, rho, tol, N):
    traj = [np.array(X, float)]
    while len(traj) <= N:
        traj += [traj[-1] - rho*grad(traj[-1])]
        if np.linalg.norm(traj[-1] - traj[-2]) <= tol: break
    return np.array(traj)

def resoudre_newton(grad, hess, X, tol, N):
    traj = [np.array(X, float)]
    while len(traj) <= N:
        traj += [traj[-1] - np.linalg.solve(hess(traj[-1]), grad(traj[-1]))]
        if np.linalg.norm(traj[-1] - traj[-2]) <= tol: break
    return np.array(traj)

pb = Probleme()
tg = resoudre_gradient(pb.grad, (0, 1), 0.02, 1e-6, 1000)
tn = resoudre_newton(pb.grad, pb.hess, (0, 1), 1e-6, 1000)
print(len(tg) - 1, len(tn) - 1)

x, y = np.meshgrid(np.linspace(-4, 4, 30), np.linspace(-4, 4, 30))
ax = plt.figure().add_subplot(projection="3d")
ax.plot_surface(x, y, pb.J(x, y), cmap="viridis")
ax.set_xlabel("x1"); ax.set_ylabel("x2"); ax.set_zlabel("J")

_, bx = plt.subplots()
for t, nom in ((tg, "gradient"), (tn, "Newton")):
    e = np.linalg.norm(t[:-1] - tn[-1], axis=1)
    bx.loglog(np.arange(1, len(e) + 1), e, "o-", label=nom)
bx.set(xlabel="n", ylabel="distance à la solution")
bx.legend()
plt.show()
