import numpy as np

def Cauchy(Hess,grad,R):
    ng=np.linalg.norm(grad)
    if ng==0:
        return 0*grad
    c=np.dot(np.dot(Hess,grad),grad)
    if c<=0:
        t=R/ng
    elif ng**2/c<R/ng:
        t=ng**2/c
    else:
        t=R/ng
    return -t*grad

def Steihaug(Hess,grad,R,eps):
    n=np.size(grad)
    s=np.zeros(n)
    r=grad.copy()
    p=-grad
    k=0
    while k<n and np.linalg.norm(r)>eps*np.linalg.norm(grad):
        Hp=np.dot(Hess,p)
        kappa=np.dot(Hp,p)
        if kappa<=0 or np.linalg.norm(s+np.dot(r,r)/kappa*p)>=R:
            # on va jusqu'au bord
            a=np.dot(p,p)
            b=2*np.dot(s,p)
            c=np.dot(s,s)-R**2
            sigma=(-b+np.sqrt(b**2-4*a*c))/(2*a)
            return s+sigma*p
        r2=np.dot(r,r)
        alpha=r2/kappa
        s+=alpha*p
        r+=alpha*Hp
        p=-r+np.dot(r,r)/r2*p
        k+=1
    return s

def RC(f,df,d2f,x0,R,Nmax,eps):
    x=np.array(x0,dtype=float)
    k=0
    while k<Nmax and np.linalg.norm(df(x))>eps:
        g=df(x)
        H=d2f(x)
        s=Steihaug(H,g,R,1e-6)
        pred=-np.dot(g,s)-np.dot(np.dot(H,s),s)/2
        rho=(f(x)-f(x+s))/pred
        if rho>=0.1:
            x=x+s
        # mise a jour du rayon
        if rho<0.1:
            R=R/2
        elif rho>=0.75 and np.linalg.norm(s)>=0.99*R:
            R=2*R
        k+=1
    return x,k

def f(x):
    return x[0]**4-2*x[0]**2+x[0]*x[1]+x[1]**2
def df(x):
    return np.array([4*x[0]**3-4*x[0]+x[1],x[0]+2*x[1]])
def d2f(x):
    return np.array([[12*x[0]**2-4,1],[1,2]])

x=np.array([0.2,1])
print("Cauchy :",Cauchy(d2f(x),df(x),1))
print("Steihaug :",Steihaug(d2f(x),df(x),1,1e-6))
x,k=RC(f,df,d2f,x,1,100,1e-6)
print("minimum en",x,"apres",k,"iterations")
