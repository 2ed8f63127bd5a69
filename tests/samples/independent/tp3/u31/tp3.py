import numpy as np
import matplotlib.pyplot as plt

def cout(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def grad(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

def hes(X):
    s, t = np.sin(2*X[0]+X[1]), np.sin(X[0]-X[1])
    return np.array([[2+20*s-5*t, 10*s+5*t], [10*s+5*t, 3+5*s-5*t]])

def methode1(f,df,X0,pas,eps,N):
    X=np.array(X0,float); n=0; dX=1
    while dX>eps and n<=N:
        Y=X-pas*df(X); dX=np.linalg.norm(Y-X); X=Y; n+=1
    print("converge :",dX<=eps,"n =",n,"X =",X)
    return X,n,dX<=eps
def methode2(X0,eps,N):
    X=np.array(X0,float); n=0; dX=1
    while dX>eps and n<N:
        D=np.linalg.solve(hes(X),-grad(X))
        X=X+D; dX=abs(max(D)); n+=1
    return X,n,dX<=eps
methode1(cout,grad,[1,1],.01,1e-6,5)
print(methode2([0,1],1e-6,20))
