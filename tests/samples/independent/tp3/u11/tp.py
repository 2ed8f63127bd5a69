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

def grad_fixe(J,dJ,X0,a,eps,nmax):
    X=np.array(X0,float); n=0; dX=1
    while dX>eps and n<nmax:
        Y=X-a*dJ(X); dX=np.linalg.norm(Y-X); X=Y; n+=1
        print("it %d : J = %.4f"%(n,J(X)))
    print("Converge" if dX<=eps else "Ne converge pas",": n = %d, X = (%.6f, %.6f)"%(n,X[0],X[1]))
def grad_fixe_ameliore(J,dJ,X0,a,eps,nmax,k=3):
    X=np.array(X0,float); n=0; dX=1
    while dX>eps and n<nmax:
        b=a
        while J(X-b*dJ(X))>J(X): b/=k
        Y=X-b*dJ(X); dX=np.linalg.norm(Y-X); X=Y; n+=1
    print("Converge" if dX<=eps else "Ne converge pas",": n = %d, X = (%.6f, %.6f)"%(n,X[0],X[1]))
grad_fixe(J,dJ,[1,1],.05,1e-6,99)
grad_fixe_ameliore(J,dJ,[1,1],.5,1e-6,999)
