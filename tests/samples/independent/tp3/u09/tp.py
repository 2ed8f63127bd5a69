import numpy as np
import matplotlib.pyplot as plt

def f(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def grad(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

def solve(f,grad,x0,lr,tol,maxit):
    pts=[np.array(x0,float)]; fini=False
    while not fini and len(pts)<=maxit:
        pts.append(pts[-1]-lr*grad(pts[-1]))
        fini=np.linalg.norm(pts[-1]-pts[-2])<=tol
    return pts,len(pts)-1,"convergence" if fini else "échec"
print(solve(f,grad,[1,1],.05,1e-6,99)[1:])
# autre essai : Rosenbrock
def f(X): return (1-X[0])**2+100*(X[1]-X[0]**2)**2
def grad(X): return np.array([-2*(1-X[0])-400*X[0]*(X[1]-X[0]**2),200*(X[1]-X[0]**2)])
print(solve(f,grad,[0,0],.001,1e-6,500)[1:])
