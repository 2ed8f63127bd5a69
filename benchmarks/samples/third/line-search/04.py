from numpy import *
from numpy.linalg import norm

## Copié du TP3 pour avoir un exemple
def J(X):
    return X[0]**2+1.5*X[1]**2-5*sin(2*X[0]+X[1])+5*sin(X[0]-X[1])
def gJ(X):
    return array([2*X[0]-10*cos(2*X[0]+X[1])+5*cos(X[0]-X[1]),3*X[1]-5*cos(2*X[0]+X[1])-5*cos(X[0]-X[1])])
def grad_fixe(J,gJ,X0,alpha,eps,nmax):
    X=array(X0,float)
    for n in range(nmax):
        D=alpha*gJ(X); X=X-D
        if norm(D)<=eps: return X,n+1,True
    return X,nmax,False

## Question 1
def balayage(phi,a,b,n):
    S=linspace(a,b,n)
    return S[argmin([phi(s) for s in S])]

def q1(a,b,phi,tol):
    t=(sqrt(5)-1)/2
    u=b-t*(b-a); v=a+t*(b-a)
    U=phi(u); V=phi(v); k=0
    while b-a>tol:
        k+=1
        if U<V:
            b=v; v=u; V=U; u=b-t*(b-a); U=phi(u)
        else:
            a=u; u=v; U=V; v=a+t*(b-a); V=phi(v)
        #print(k,a,b)
    return a,b,k

## Question 2
def q2(a,b,c,phi,tol,N):
    A,B,C=phi(a),phi(b),phi(c)
    k=0
    while k<N:
        p=(b-a)*(B-C); q=(b-c)*(B-A)
        if p==q: return b
        u=b-((b-a)*p-(b-c)*q)/2/(p-q)
        if abs(u-b)<=tol: return b
        U=phi(u)
        if u>b and U<B: a,A,b,B=b,B,u,U
        elif u>b: c,C=u,U
        elif U<B: c,C,b,B=b,B,u,U
        else: a,A=u,U
        k+=1
    return b

## Question 3
def q3(f,gf,x,d,s,c1,c2):
    w1=False; w2=False
    if f(x+s*d)<=f(x)+c1*s*dot(gf(x),d): w1=True
    if dot(gf(x+s*d),d)>=c2*dot(gf(x),d): w2=True
    return w1,w2

## Question 4
def q4(f,gf,x,d,s0,rho,c1):
    if dot(gf(x),d)>0: raise ValueError('montee')
    for k in range(150):
        if q3(f,gf,x,d,s0*rho**k,c1,0.99)[0]:
            return s0*rho**k

## Question 5
"""
def q5(f,gf,x,d,s0,c1,c2):
    s=q4(f,gf,x,d,s0,0.5,c1)
    while not q3(f,gf,x,d,s,c1,c2)[1]:
        s=s*1.1
    return s
"""
def q5(f,gf,x,d,s0,c1,c2):
    lo=0; hi=inf; s=s0
    for k in range(15):
        w1,w2=q3(f,gf,x,d,s,c1,c2)
        if not w1: hi=s; s=(lo+hi)/2
        elif not w2:
            lo=s
            s=2*s if isinf(hi) else (lo+hi)/2
        else: break
    return s

## Analyse
def zone(f,gf,x,d,c1,c2):
    bons=[s for s in linspace(0.002,0.3,60) if q3(f,gf,x,d,s,c1,c2)==(True,True)]
    return (bons[0],bons[-1]) if bons else None

def grad_wolfe(J,gJ,X,eps,nmax):
    n=0
    while norm(gJ(X))>eps and n<nmax:
        X=X-q5(J,gJ,X,-gJ(X),1,0.1,0.7)*gJ(X); n+=1
    return X,n

ph=lambda s:exp(s)-3*s
print(balayage(ph,0,3,50),q1(0,3,ph,1e-5),q2(0,1,3,ph,1e-6,40))
X=array([0.,0.])
for c1,c2 in [(.01,.9),(.4,.9),(.01,.1)]: print(c1,c2,zone(J,gJ,X,-gJ(X),c1,c2))
print(q4(J,gJ,X,-gJ(X),1,.5,.1),grad_fixe(J,gJ,X,.03,1e-5,200),grad_wolfe(J,gJ,X,1e-4,50))
