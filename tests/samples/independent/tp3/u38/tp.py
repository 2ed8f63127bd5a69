import numpy as np
import matplotlib.pyplot as plt

def J(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def g(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

def H(X):
    s, t = np.sin(2*X[0]+X[1]), np.sin(X[0]-X[1])
    return np.array([[2+20*s-5*t, 10*s+5*t], [10*s+5*t, 3+5*s-5*t]])

def pas_constant(J,g,X0,a,eps,nmax):
    X=np.array(X0,float); n=0; dX=1
    while dX>eps and n<nmax:
        Y=X-a*g(X)/np.linalg.norm(g(X)); dX=np.linalg.norm(Y-X); X=Y; n+=1
    return X,n,dX<=eps
def newton(g,H,X0,eps,nmax):
    X=np.array(X0,float); n=0; dX=1
    while dX>eps:
        D=np.linalg.solve(H(X),-g(X)); X=X+D; dX=np.linalg.norm(D); n+=1
    return X,n,dX<=eps
print(pas_constant(J,g,[1,1],.05,1e-6,99),newton(g,H,[0,1],1e-6,2))
