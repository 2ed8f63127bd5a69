import numpy as np
import pandas as pd
from math import sqrt

# ~~~~~~~~ fonctions tests ~~~~~~~~
def f1(x): return 100*(x[1]-x[0]**2)**2+(1-x[0])**2
def g1(x): return np.array([-400*x[0]*(x[1]-x[0]**2)-2+2*x[0],200*(x[1]-x[0]**2)])
def h1(x): return np.array([[1200*x[0]**2-400*x[1]+2,-400*x[0]],[-400*x[0],200]])
def f2(x): return x[0]**4-x[0]**2+x[1]**2
def g2(x): return np.array([4*x[0]**3-2*x[0],2*x[1]])
def h2(x): return np.diag([12*x[0]**2-2,2])

# ~~~~~~~~ GC du TP d'avant, base pour la Q2 ~~~~~~~~
def GC(A,b,tol=1e-10):
    x=np.zeros(len(b)); r=-b; d=b
    for k in range(10*len(b)):
        if sqrt(r@r)<=tol: break
        a=r@r/(d@A@d); x=x+a*d
        r1=r+a*A@d; d=-r1+r1@r1/(r@r)*d; r=r1
    return x

def newton_local(g,h,x,tol,nmax):
    k=0
    while sqrt(g(x)@g(x))>tol and k<nmax:
        x=x-np.linalg.solve(h(x),g(x)); k+=1
    return x,k

# ~~~~~~~~ Q1 ~~~~~~~~
def cauchy_grille(D,g,H):
    # seulement pour vérifier la formule
    ts=np.linspace(0,D/sqrt(g@g),200)
    return -ts[np.argmin(-ts*(g@g)+ts**2/2*(g@H@g))]*g

def PC(D,g,H):
    if not g.any(): return g*0.
    if g@H@g<=0: t=D/sqrt(g@g)
    else: t=min(g@g/(g@H@g),D/sqrt(g@g))
    return -t*g

# ~~~~~~~~ Q2 ~~~~~~~~
def GCT(D,g,H,tol=1e-4):
    s=0.*g; r=g; p=-g
    for k in range(len(g)):
        if sqrt(r@r)<=tol*sqrt(g@g): return s
        K=p@H@p
        disc=(s@p)**2-(p@p)*(s@s-D*D)
        s1=s+(-s@p+sqrt(disc))/(p@p)*p
        s2=s+(-s@p-sqrt(disc))/(p@p)*p
        if K<=0:
            if g@s1+s1@H@s1/2<=g@s2+s2@H@s2/2: return s1
            else: return s2
        a=r@r/K
        if np.linalg.norm(s+a*p)>=D: return s1
        s=s+a*p
        r1=r+a*H@p; p=-r1+r1@r1/(r@r)*p; r=r1
    return s

# ~~~~~~~~ Q3 ~~~~~~~~
Dmax=10
def majD(D,ns,rho):
    if rho<0.1: return D/2
    elif rho<0.75 or ns<0.99*D: return D
    else: return min(2*D,Dmax)

# ~~~~~~~~ Q4 ~~~~~~~~
def algo(f,g,h,x0,D,tol,nmax,methode="gct"):
    x=np.array(x0,float); X=[x]; R=[]; k=0
    while np.linalg.norm(g(x))>tol and k<nmax:
        s=GCT(D,g(x),h(x)) if methode=="gct" else PC(D,g(x),h(x))
        rho=(f(x)-f(x+s))/(-g(x)@s-s@h(x)@s/2)
        R.append(rho)
        D=majD(D,np.linalg.norm(s),rho)
        if rho<0.1:
            #print("refus",k,D)
            continue
        x=x+s; X.append(x); k+=1
    return {"x":x,"chemin":X,"rho":R,"it":k,"ok":np.linalg.norm(g(x))<=tol}

# ~~~~~~~~ Q5 ~~~~~~~~
def effet_rayon(Ds):
    return pd.DataFrame({D:{me:algo(f1,g1,h1,[-1.2,1],D,1e-5,60,me)["it"] for me in ("gct","cauchy")} for D in Ds})

g=np.array([1.,1.]); H=np.diag([2.,5.])
print(PC(1,g,H),cauchy_grille(1,g,H))
print(GCT(100,g,H),GC(H,-g))
print(effet_rayon([0.1,5]))
print("selle :",newton_local(g2,h2,np.array([.1,1]),1e-8,20),algo(f2,g2,h2,[.1,1],1,1e-6,50)["x"])
