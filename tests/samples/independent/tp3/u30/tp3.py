import numpy as np
import matplotlib.pyplot as plt

def J(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def dJ(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

def minimum(J,dJ,X0,alpha,eps,nmax):
    X=np.array(X0,float); dX=1; n=0
    while dX>eps and n<nmax:
        Y=X-alpha*dJ(X); dX=np.linalg.norm(Y-X); X=Y; n+=1
    diverge=dX>eps
    return X,n,not diverge
def minimum2(J,dJ,X0,alpha,eps,nmax):
    X=np.array(X0,float); dX=1; n=0
    while dX>eps and n<nmax:
        while not J(X-alpha*dJ(X))<J(X):
            alpha=alpha*0.5
        Y=X-alpha*dJ(X); dX=np.linalg.norm(Y-X); X=Y; n+=1
    return X,n,dX<=eps
for a in (0.01,0.05):
    print(minimum(J,dJ,[1,1],a,1e-4,200),minimum2(J,dJ,[1,1],10*a,1e-4,200))
