import numpy as np

def f(X):
    x, y = X
    return x**2+1.5*y**2-5*np.sin(2*x+y)+5*np.sin(x-y)
def grad_f(X):
    x, y = X
    return np.array([2*x-10*np.cos(2*x+y)+5*np.cos(x-y), 3*y-5*np.cos(2*x+y)-5*np.cos(x-y)])
def hess_f(X):
    x, y = X
    M = np.zeros((2, 2))
    M[0, 0] = 2+20*np.sin(2*x+y)-5*np.sin(x-y)
    M[0, 1] = M[1, 0] = 10*np.sin(2*x+y)+5*np.sin(x-y)
    M[1, 1] = 3+5*np.sin(2*x+y)-5*np.sin(x-y)
    return M

#### Question 2
def grad_pas_constant(f, grad_f, x_init, h, tol, n_max):
    x = np.copy(x_init)
    for i in range(n_max):
        d = h*grad_f(x)
        x -= d
        if np.linalg.norm(d) <= tol:
            return x, i+1, True
    return x, n_max, False

#### Question 3
def grad_pas_variable(f, grad_f, x_init, h, tol, n_max):
    x = np.array(x_init, float)
    for i in range(n_max):
        while f(x-h*grad_f(x)) >= f(x):
            h = h/2
        d = h*grad_f(x)
        x = x-d
        if np.linalg.norm(d) <= tol:
            return x, i+1, True
    return x, n_max, False

#### Question 4
def newton_2d(f, grad_f, hess_f, x_init, tol, n_max):
    x = x_init
    for i in range(n_max):
        d = np.linalg.solve(hess_f(x), grad_f(x))
        x = x-d
        if np.linalg.norm(d) <= tol:
            return x, i+1, True
    return x, n_max, False

x_init = np.array([0.5, 0.5])
print("pas constant :", grad_pas_constant(f, grad_f, x_init, 0.03, 1e-5, 500))
print("Newton :", newton_2d(f, grad_f, hess_f, x_init, 1e-5, 50))
