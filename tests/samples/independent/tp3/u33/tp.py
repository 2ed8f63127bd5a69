import numpy as np
import matplotlib.pyplot as plt

def J(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def gr(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

def he(X):
    s, t = np.sin(2*X[0]+X[1]), np.sin(X[0]-X[1])
    return np.array([[2+20*s-5*t, 10*s+5*t], [10*s+5*t, 3+5*s-5*t]])

def A(J,gr,X0,a,eps,nmax):
    X=np.array(X0,float); n=0
    while True:
        Y=X-a*gr(X); n+=1; dX=np.linalg.norm(Y-X)
        if dX<=eps or n>=nmax: break
        X=Y
    return X,n,dX<=eps
def B(gr,he,X0,eps,nmax):
    X=np.array(X0,float); n=0; dX=1
    while dX>eps and n<nmax:
        D=-gr(X)/np.diag(he(X)); X=X+D; n+=1; dX=np.linalg.norm(D)
    return X,n,dX<=eps
print(A(J,gr,[1,1],.05,1e-6,1),B(gr,he,[0,1],1e-6,99))
