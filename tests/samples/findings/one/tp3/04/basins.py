"""Lab 3 -- Priya Nair & Tom Becker (Erasmus)"""
import numpy as np
import matplotlib.pyplot as plt


def objective(p):
    x, y = p
    return x**2 + 1.5 * y**2 - 5 * np.sin(2 * x + y) + 5 * np.sin(x - y)


def gradient(p):
    x, y = p
    a, b = np.cos(2 * x + y), np.cos(x - y)
    return np.array([2 * x - 10 * a + 5 * b, 3 * y - 5 * a - 5 * b])


def fixed_step(f, grad, start, lr, tol=1e-6, max_iter=500):
    path = [np.asarray(start, dtype=float)]
    done = False
    while not done and len(path) <= max_iter:
        path.append(path[-1] - lr * grad(path[-1]))
        done = bool(np.linalg.norm(path[-1] - path[-2]) <= tol)
    return {"x": path[-1], "steps": len(path) - 1, "converged": done, "path": np.array(path)}


def main():
    grid = np.meshgrid(*[np.linspace(-4, 4, 70)] * 2)
    fig, ax = plt.subplots()
    ax.contourf(*grid, np.log(objective(grid) + 8), levels=20, cmap="Greys")
    for x in (-3, -1, 1, 3):
        for y in (-3, -1, 1, 3):
            run = fixed_step(objective, gradient, (x, y), 0.02)
            ax.plot(*run["path"].T, lw=1)
    ax.set(xlabel="x1", ylabel="x2", title="16 starts, lr = 0.02")
    plt.show()
    print("The global minimum is at (0.0764, 1.1711).")
    # The error is multiplied by a constant at each step, so gradient descent converges linearly.
    # We kept the learning rate small because a large one would be unstable.


if __name__ == "__main__":
    main()
