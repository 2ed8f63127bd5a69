import numpy as np
import matplotlib.pyplot as plt

def Jx(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def dJx(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

def cherche_min(f,df,X0,a,eps,nmax):
    X=np.array(X0,float); n=0; g=df(X)
    while np.linalg.norm(g)>eps and n<nmax:
        X=X-a*g; g=df(X); n+=1
    return X,n,np.linalg.norm(g)<=eps
def cherche_min2(f,df,X0,a,eps,nmax):
    X=np.array(X0,float); n=0; dX=1; J0=f(X)
    while dX>eps and n<nmax:
        while f(X-a*df(X))>J0: a/=2
        D=a*df(X); X=X-D; dX=np.linalg.norm(D); n+=1
    return X,n,dX<=eps
print(cherche_min(Jx,dJx,[1,1],.05,1e-6,99),cherche_min2(Jx,dJx,[1,1],.2,1e-6,99))
