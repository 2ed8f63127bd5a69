# Lab 3 (exchange students, comments in English, sorry)
import numpy as np
import matplotlib.pyplot as plt


def make_problem(amp=5.0, k=1.5):
    def cost(x):
        return x[0]**2 + k*x[1]**2 - amp*np.sin(2*x[0] + x[1]) + amp*np.sin(x[0] - x[1])

    def jac(x):
        first, second = amp*np.cos(2*x[0] + x[1]), amp*np.cos(x[0] - x[1])
        return np.array([2*x[0] - 2*first + second, 2*k*x[1] - first - second])

    def hess(x):
        first, second = amp*np.sin(2*x[0] + x[1]), amp*np.sin(x[0] - x[1])
        off = 2*first + second
        return np.array([[2 + 4*first - second, off], [off, 2*k + first - second]])
    return cost, jac, hess


cost, jac, hess = make_problem()


def gradient_descent(fun, start, jac, lr=0.01, max_iter=1000, tol=1e-6, callback=None):
    x = np.array(start, dtype=np.float64)
    history = [(x, fun(x))]
    for i in range(max_iter):
        x, old = x - lr*jac(x), x
        history.append((x, fun(x)))
        if callback:
            callback(i, x)
        if not np.isfinite(x).all():
            return history, "diverged"
        if np.linalg.norm(x - old) <= tol:
            return history, "converged"
    return history, "max_iter reached"


def newton_method(fun, start, jac, hess, max_iter=100, tol=1e-6):
    x = np.array(start, dtype=np.float64)
    history = [(x, fun(x))]
    for _ in range(max_iter):
        try:
            move = np.linalg.solve(hess(x), -jac(x))
        except np.linalg.LinAlgError:
            return history, "singular hessian"
        x = x + move
        history.append((x, fun(x)))
        if np.linalg.norm(move) <= tol:
            return history, "converged"
    return history, "max_iter reached"


fig, (left, right) = plt.subplots(1, 2)
mesh = np.meshgrid(np.linspace(-4, 4, 64), np.linspace(-4, 4, 64))
left.contour(*mesh, cost(mesh), 20)
for hist, status in (gradient_descent(cost, [0, 1], jac), newton_method(cost, [0, 1], jac, hess)):
    print(status, len(hist) - 1, hist[-1])
    left.plot([p[0] for p, _ in hist], [p[1] for p, _ in hist])
    right.plot([value for _, value in hist])
plt.show()
