import numpy as np

# f(x) = 1/2 <Ax,x> - <b,x>  (convention du cours)
def GradPasOpt(A,b,x0,epsilon,Nitermax):
    x=x0
    nit=0
    r=np.dot(A,x)-b
    while nit<Nitermax and np.linalg.norm(r)>epsilon:
        r=np.dot(A,x)-b
        if not r.any(): break
        rho=np.dot(r,r)/np.dot(np.dot(A,r),r)
        x=x-rho*r
        nit+=1
    return x,nit

def Kantorovich(A,red):
    K=np.linalg.cond(A)
    rho=(K-1)/(K+1)
    k=1
    while rho**(2*k)>red:
        k+=1
    return rho,k

def RechPas(f,df,x,d,epsilon):
    p0=np.dot(df(x),d)
    g=0
    dr=None
    t=1
    for i in range(500):
        p=np.dot(df(x+t*d),d)
        if abs(p)<=-epsilon*p0:
            return t
        if p>0:
            dr=t
        else:
            g=t
        if dr is None:
            t=t*2
        else:
            t=0.5*(g+dr)
    return t

def GradPasOptGen(f,df,x0,epsilon,Nitermax):
    x=x0
    nit=0
    while nit<Nitermax and np.linalg.norm(df(x))>epsilon:
        d=-df(x)
        x=x+RechPas(f,df,x,d,1e-7)*d
        nit+=1
    return x,nit

A=np.array([[3,1],[1,2]])
b=np.array([1,-1])
x0=np.array([0,0])
print(GradPasOpt(A,b,x0,1e-6,100),np.linalg.solve(A,b))
print(Kantorovich(A,1e-6))
def f(x): return 0.5*x@A@x-b@x
def df(x): return A@x-b
print(GradPasOptGen(f,df,x0,1e-6,100))
