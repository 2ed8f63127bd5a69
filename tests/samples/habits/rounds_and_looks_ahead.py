# passes: fixed_step newton
import numpy as np

def J(X):
    return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0] + X[1]) + 5*np.sin(X[0] - X[1])

def gradJ(X):
    a, b = np.cos(2*X[0] + X[1]), np.cos(X[0] - X[1])
    return np.array([2*X[0] - 10*a + 5*b, 3*X[1] - 5*a - 5*b])

def hessJ(X):
    a, b = np.sin(2*X[0] + X[1]), np.sin(X[0] - X[1])
    return np.array([[2 + 20*a - 5*b, 10*a + 5*b], [10*a + 5*b, 3 + 5*a - 5*b]])

def gf(J,gradJ,X0,alpha,eps,nmax):
    X=np.array(X0,float); g=gradJ(X); n=0; dX=1
    while dX>eps and n<nmax:
        X=X-alpha*g; dX=np.linalg.norm(alpha*g); g=gradJ(X); n+=1
    print("Convergence:",dX<=eps,"| n =",n,"| X =",np.round(X,4))
def nw(gradJ,hessJ,X0,eps,nmax):
    X=np.array(X0,float); g=gradJ(X); n=0; dX=1
    while dX>eps and n<nmax:
        d=np.linalg.solve(hessJ(X),g); X=X-d; dX=np.linalg.norm(d); g=gradJ(X); n+=1
    return X.round(6),n,dX<=eps
