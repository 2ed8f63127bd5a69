import numpy as np
import matplotlib.pyplot as plt

def J(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def d1(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

def d2(X):
    s, t = np.sin(2*X[0]+X[1]), np.sin(X[0]-X[1])
    return np.array([[2+20*s-5*t, 10*s+5*t], [10*s+5*t, 3+5*s-5*t]])

def mixte(X0,a,eps,nmax):
    X=np.array(X0,float); n=0; dX=1; proche=False; fini=False
    while not fini and n<nmax:
        D=np.linalg.solve(d2(X),d1(X)) if proche else a*d1(X)
        X=X-D; dX=np.linalg.norm(D); n+=1
        fini=proche and dX<=eps
        if dX<1e-3: proche=True
    return X,n,fini
def simple(J,d1,X0,a,eps,nmax):
    X=np.array(X0,float); n=0; dX=1
    while dX>eps and n<nmax:
        D=a*d1(X); X=X-D; dX=np.linalg.norm(D); n+=1
    return X,n,dX<=eps
print(simple(J,d1,[1,1],.05,1e-6,99),mixte([1,1],.05,1e-6,99))
