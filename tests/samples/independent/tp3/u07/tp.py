import numpy as np
import matplotlib.pyplot as plt

def J(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def DJ(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

def wolfe(J,DJ,X,t):
    g=DJ(X); bas=0; haut=np.inf
    for i in range(80):
        if not J(X-t*g)<=J(X)-1e-4*t*g@g: haut=t
        elif DJ(X-t*g)@g>0.9*g@g: bas=t
        else: return t
        t=2*t if haut==np.inf else (bas+haut)/2
    return bas
def GD(J,DJ,X,t,eps,nmax,adapt=False):
    X=np.array(X,float); n=0; dX=1
    while dX>eps and n<nmax:
        D=(wolfe(J,DJ,X,t) if adapt else t)*DJ(X)
        X=X-D; n+=1; dX=np.linalg.norm(D)
    return dX<=eps,X,J(X),n
print(GD(J,DJ,[1,1],.05,1e-6,99),GD(J,DJ,[1,1],1,1e-6,99,True))
