# passes: adaptive_step
import numpy as np

def J(X):
    return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0] + X[1]) + 5*np.sin(X[0] - X[1])

def gradJ(X):
    a, b = np.cos(2*X[0] + X[1]), np.cos(X[0] - X[1])
    return np.array([2*X[0] - 10*a + 5*b, 3*X[1] - 5*a - 5*b])

def hessJ(X):
    a, b = np.sin(2*X[0] + X[1]), np.sin(X[0] - X[1])
    return np.array([[2 + 20*a - 5*b, 10*a + 5*b], [10*a + 5*b, 3 + 5*a - 5*b]])

def ad(J,gradJ,X0,alpha,eps,nmax):
    X=np.array(X0,float); g=gradJ(X); v=J(X)
    for n in range(nmax):
        old,gold,vold=X,g,v
        X=X-alpha*g; g=gradJ(X); v=J(X); d=np.linalg.norm(X-old)
        if v>vold: X,g,v=old,gold,vold; alpha/=2
        elif d<=eps: return X,n,True
    return X,nmax,False
