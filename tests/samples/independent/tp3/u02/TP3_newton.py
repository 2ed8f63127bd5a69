import numpy as np
from scipy.optimize import minimize
resultats=[]
def f(X):
    return X[0]**2+1.5*X[1]**2-5*np.sin(2*X[0]+X[1])+5*np.sin(X[0]-X[1])
def df(X):
    c=np.cos(2*X[0]+X[1]); d=np.cos(X[0]-X[1])
    return np.array([2*X[0]-10*c+5*d,3*X[1]-5*c-5*d])
def ddf(X):
    s=np.sin(2*X[0]+X[1]); t=np.sin(X[0]-X[1])
    return [[2+20*s-5*t,10*s+5*t],[10*s+5*t,3+5*s-5*t]]
def descente(f,df,X0,pas,eps,nmax,methode="fixe",verbose=False):
    X=np.array(X0,float); T=np.array([X]); dX=1; n=0
    while dX>eps and n<nmax:
        g=df(X)
        if methode=="armijo":
            while f(X-pas*g)>f(X)-1e-4*pas*(g@g) and pas>0:
                pas*=0.5
        Y=X-pas*g
        dX=np.linalg.norm(Y-X); X=Y; n+=1
        T=np.vstack((T,X))
        if verbose: print(n,X)
    resultats.append({"methode":methode,"n":n})
    return T,n,dX<=eps
def newt(X0,eps,nmax):
    X=np.array(X0,float); dX=1; n=0
    while dX>eps and n<nmax:
        (a,b),(c,d)=ddf(X); g=df(X)
        det=a*d-b*c
        if abs(det)<1e-14:
            print("hessienne singulière"); return X,n,False
        D=np.array([b*g[1]-d*g[0],c*g[0]-a*g[1]])/det
        X=X+D; dX=np.linalg.norm(D); n+=1
    return X,n,dX<=eps
def les_deux(X0,pas,eps,nmax):
    T,n1,_=descente(f,df,X0,pas,1e-3,nmax)
    X,n2,ok=newt(T[-1],eps,nmax-n1)
    return X,n1+n2,ok
for m in ["fixe","armijo"]:
    descente(f,df,[1,1],0.1,1e-6,200,m)
print(resultats,newt([0,1],1e-6,50),les_deux([2,2],0.03,1e-8,500))
print("scipy :",minimize(f,[1,1]).x)
