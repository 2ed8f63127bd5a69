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

def armijo(J,X,d,g,c=1e-4,r=.5):
    t=1.0
    while J(X+t*d)>J(X)+c*t*g@d: t*=r
    return t
def desc(J,gradJ,X0,eps,nmax):
    X=np.array(X0,float); n=0; dX=1
    while dX>eps and n<nmax:
        g=gradJ(X); t=armijo(J,X,-g,g); dX=np.linalg.norm(t*g); X=X-t*g; n+=1
    return X,n,dX<=eps
