import numpy as np
import matplotlib.pyplot as plt

def J(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def nabla(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

alpha=0.05
def descente(J,nabla,X0,pas,eps,nmax):
    X=np.array(X0,float); T=[X]; dX=1
    while dX>eps and len(T)-1<nmax:
        X=X-alpha*nabla(X); T.append(X)
        dX=np.linalg.norm(T[-1]-T[-2])
    return np.array(T).T,len(T)-1,dX<=eps
for alpha in [0.01,0.03,0.05]:
    T,n,c=descente(J,nabla,[1,1],alpha,1e-6,500)
    plt.plot(T[0],T[1],label=str(alpha)); print(n,c)
plt.legend(); plt.show()
