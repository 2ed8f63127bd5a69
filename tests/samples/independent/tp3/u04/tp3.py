import numpy as np
import matplotlib.pyplot as plt

def J(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def gradJ(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

def doree(G,a,b):
    for i in range(40):
        c=b-0.618*(b-a); d=a+0.618*(b-a)
        if G(c)<G(d): b=d
        else: a=c
    return (a+b)/2
def pasfixe(J,gradJ,X0,h,tol,N):
    global histo
    X=np.array(X0,float); histo=[X]; n=0; dX=1
    while dX>tol and n<N:
        X=X-h*gradJ(X); histo.append(X); n+=1
        dX=np.linalg.norm(X-histo[-2])
    return np.round(X,8),n,dX<=tol
def pasopt(J,gradJ,X0,h,tol,N):
    X=np.array(X0,float); n=0; dX=1
    while dX>tol and n<N:
        g=gradJ(X); t=doree(lambda s:J(X-s*g),0,h)
        while J(X-t*g)>J(X): t/=2
        X=X-t*g; dX=np.linalg.norm(t*g); n+=1
    return np.round(X,8),n,dX<=tol
print(pasfixe(J,gradJ,[1,1],.05,1e-6,99),pasopt(J,gradJ,[1,1],1,1e-6,99))
