# passes: hybrid newton fixed_step
import numpy as np

def J(X):
    return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0] + X[1]) + 5*np.sin(X[0] - X[1])

def gradJ(X):
    a, b = np.cos(2*X[0] + X[1]), np.cos(X[0] - X[1])
    return np.array([2*X[0] - 10*a + 5*b, 3*X[1] - 5*a - 5*b])

def hessJ(X):
    a, b = np.sin(2*X[0] + X[1]), np.sin(X[0] - X[1])
    return np.array([[2 + 20*a - 5*b, 10*a + 5*b], [10*a + 5*b, 3 + 5*a - 5*b]])

def gf(X0,alpha,eps,nmax):
    X=np.array(X0,float); n=0; dX=1
    while dX>eps and n<nmax:
        d=alpha*gradJ(X); X=X-d; dX=np.linalg.norm(d); n+=1
    return X,n,dX<=eps
def nw(X0,eps,nmax):
    X=np.array(X0,float); n=0; dX=1
    while dX>eps and n<nmax:
        d=np.linalg.solve(hessJ(X),gradJ(X)); X=X-d; dX=np.linalg.norm(d); n+=1
    return X,n,dX<=eps
def deux(X0,alpha,e1,e2,n1,n2):
    A,k,_=gf(X0,alpha,e1,n1); B,m,ok=nw(A,e2,n2); return A,B,k,m,ok
def etude(alphas,X0):
    return [gf(X0,a,1e-6,500)[1] for a in alphas]
def multi(n):
    for i in range(n): print(nw(np.random.rand(2),1e-6,50))
