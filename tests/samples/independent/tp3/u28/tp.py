import numpy as np
import matplotlib.pyplot as plt
def J(X):
    return X[0]**2+1.5*X[1]**2-5*np.sin(2*X[0]+X[1])+5*np.sin(X[0]-X[1])
def gJ(X):
    a=2*X[0]+X[1]; b=X[0]-X[1]
    return np.array([2*X[0]-10*np.cos(a)+5*np.cos(b),3*X[1]-5*np.cos(a)-5*np.cos(b)])
def HJ(X):
    a=2*X[0]+X[1]; b=X[0]-X[1]
    h=10*np.sin(a)+5*np.sin(b)
    return np.array([[2+20*np.sin(a)-5*np.sin(b),h],[h,3+5*np.sin(a)+5*np.sin(b)]])
def fixe(J,gJ,X,al,e,nm):
    n=0; d=1
    while d>e and n<nm:
        Y=X-al*gJ(X)
        plt.plot([X[0],Y[0]],[X[1],Y[1]],'b')
        d=np.linalg.norm(Y-X)
        X=Y; n+=1
    return X,n,d<=e
def variable(J,gJ,X,al,e,nm):
    n=0; d=1
    while d>e and n<nm:
        Y=X-al*gJ(X)
        if J(Y)>=J(X):
            al=al/2   # on corrige le pas
            Y=X-al*gJ(X)
        d=np.linalg.norm(Y-X)
        X=Y; n+=1
    return X,n,d<=e
def Newton(gJ,HJ,X,e,nm):
    n=0; d=1
    while d>e and n<nm:
        D=-np.linalg.inv(HJ(X))@gJ(X)
        X=X+D; n+=1
        d=np.linalg.norm(D)
    return X,n,d<=e
X0=np.array([0,1])
print(fixe(J,gJ,X0,0.05,1e-6,100))
print(variable(J,gJ,X0,1,1e-6,100))
print(Newton(gJ,HJ,X0,1e-6,100))
plt.show()
