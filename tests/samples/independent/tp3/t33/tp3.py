import numpy as np
import matplotlib.pyplot as plt

def f(x):
    return x[0]**2+1.5*x[1]**2-5*np.sin(2*x[0]+x[1])+5*np.sin(x[0]-x[1])

def fp(x):
    a=2*x[0]-10*np.cos(2*x[0]+x[1])+5*np.cos(x[0]-x[1])
    b=3*x[1]-5*np.cos(2*x[0]+x[1])-5*np.cos(x[0]-x[1])
    return np.array([a,b])

def fpp(x):
    a=2+20*np.sin(2*x[0]+x[1])-5*np.sin(x[0]-x[1])
    b=10*np.sin(2*x[0]+x[1])+5*np.sin(x[0]-x[1])
    d=3+5*np.sin(2*x[0]+x[1])-5*np.sin(x[0]-x[1])
    return np.array([[a,b],[b,d]])

def grad(f,fp,x0,h,eps,N):
    x=np.array(x0)
    tab=[x]
    n=0
    err=1
    while err>eps:
        y=x-h*fp(x)
        err=np.linalg.norm(y-x)
        x=y
        tab.append(x)
        n=n+1
        if n==N:
            print("attention c'est long")
    return x,n,err<=eps,tab

def newt(fp,fpp,x0,eps,N):
    x=np.array(x0)
    tab=[x]
    n=0
    err=1
    while err>eps and n<N:
        y=x-np.linalg.inv(fpp(x))@fp(x)
        err=np.linalg.norm(y-x)
        x=y
        tab.append(x)
        n=n+1
    return x,n,err<=eps,tab

r=grad(f,fp,[3,3],0.01,1e-5,1000)
print(r[0],r[1],r[2])
#r=grad(f,fp,[3,3],0.2,1e-5,1000)   fait ramer le pc donc ca diverge
s=newt(fp,fpp,[2,2.7],1e-5,1000)
print(s[0],s[1],s[2])
u=np.linspace(0,4,40)
plt.contour(u,u,f(np.meshgrid(u,u)),30)
for p in r[3]:
    plt.plot(p[0],p[1],'k.')
plt.show()
