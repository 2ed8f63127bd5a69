import numpy as np
import matplotlib.pyplot as plt

def J(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def dJ(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

SOL=[]; ITER=[]; CONV=[]
def lancer(J,dJ,x0,y0,a,eps,nmax):
    n=0; d=1
    while d>eps and n<nmax:
        u,v=dJ([x0,y0]); x0=x0-a*u; y0=y0-a*v
        d=a*np.hypot(u,v); n+=1
    SOL.append((x0,y0)); ITER.append(n); CONV.append(d<=eps)
    print("convergence :",CONV[-1],"itérations :",ITER[-1],"solution :",SOL[-1])
def etude_alpha(liste):
    for a in liste: lancer(J,dJ,1,1,a,1e-6,300)
    plt.plot(liste,ITER[-len(liste):])
etude_alpha([.01,.05])
