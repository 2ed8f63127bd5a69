import numpy as np
import matplotlib.pyplot as plt

def F(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def GF(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

def grad(F,GF,X0,a,eps,nmax):
    X=np.asarray(X0,dtype=float); n=0; dX=1
    while dX>eps and n<nmax:
        D=a*GF(X); X-=D; dX=np.linalg.norm(D); n+=1
    return X,n,dX<=eps
X0=np.array([1.,1.])
print(grad(F,GF,X0,.05,1e-6,99),X0)
