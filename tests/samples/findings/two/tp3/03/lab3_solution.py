# Optimisation lab 3 - Marta Silva
import numpy as np
import pandas as pd

def cost(v):
    return v[0]**2 + 1.5*v[1]**2 - 5*np.sin(2*v[0]+v[1]) + 5*np.sin(v[0]-v[1])

def cost_grad(v):
    p, q = 2*v[0]+v[1], v[0]-v[1]
    return np.array([2*v[0]-10*np.cos(p)+5*np.cos(q), 3*v[1]-5*np.cos(p)-5*np.cos(q)])

def cost_hess(v):
    p, q = np.sin(2*v[0]+v[1]), np.sin(v[0]-v[1])
    return np.array([[2+20*p-5*q, 10*p+5*q], [10*p+5*q, 3+5*p-5*q]])

def gd(f, df, x, step, tol, cap):
    for it in range(1, cap+1):
        old, x = x, x - step*df(x)
        if np.linalg.norm(x-old) <= tol:
            return x, it, True
    return x, cap, False

def newton(df, d2f, x, tol, cap):
    for it in range(1, cap+1):
        old, x = x, x - np.linalg.solve(d2f(x), df(x))
        if np.linalg.norm(x-old) <= tol:
            return x, it, True
    return x, cap, False

rows = [(s, *gd(cost, cost_grad, np.array([-1., -1.]), s, 1e-6, 300)) for s in (0.01, 0.06, 0.09, 0.5, 0.75)]
print(pd.DataFrame(rows, columns=["step", "x", "iterations", "ok"]))
for x0 in ([-1., 0.], [-2., -.5]):
    print(newton(cost_grad, cost_hess, np.array(x0), 1e-6, 50))

print("""Discussion
With step 0.01, gradient descent from (-1, -1) needs about 100 iterations.
The iterates blow up to infinity for any step larger than roughly 0.67.
Newton's method has quadratic convergence but does not care whether the point is a minimum.
(matplotlib would not install on my laptop, sorry, so no plots.)""")
