# passes: fixed_step
import numpy as np

def J(X):
    return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0] + X[1]) + 5*np.sin(X[0] - X[1])

def gradJ(X):
    a, b = np.cos(2*X[0] + X[1]), np.cos(X[0] - X[1])
    return np.array([2*X[0] - 10*a + 5*b, 3*X[1] - 5*a - 5*b])

def hessJ(X):
    a, b = np.sin(2*X[0] + X[1]), np.sin(X[0] - X[1])
    return np.array([[2 + 20*a - 5*b, 10*a + 5*b], [10*a + 5*b, 3 + 5*a - 5*b]])

class Descente:
    def __init__(self,df,x0,pas,tol,n_max):
        self.x=np.array(x0,float); self.n=0; self.ok=False
        while not self.ok and self.n<n_max:
            d=pas*df(self.x); self.x=self.x-d; self.n+=1; self.ok=np.linalg.norm(d)<=tol
