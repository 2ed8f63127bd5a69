import numpy as np
import matplotlib.pyplot as plt

def f(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def fp(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

def grad_pf(f,fp,X0,a,eps,nmax):
    T=np.array([X0]*(nmax+1)); n=0; dX=1
    while dX>eps and n<nmax:
        T[n+1]=T[n]-a*fp(T[n]); dX=np.linalg.norm(T[n+1]-T[n]); n+=1
    return T[n],n,dX<=eps,T[:n+1]
print(grad_pf(f,fp,[1.,1.],.05,1e-6,99)[:3],grad_pf(f,fp,[1,1],.05,1e-6,99)[:3])
