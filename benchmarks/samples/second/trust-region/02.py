import numpy as np
def PasCauchy(H,g,R):
    n=np.linalg.norm(g)
    c=np.dot(H@g,g)
    if c<=0:
        return -R/n*g
    return -min(n**2/c,R/n)*g
def MajRayon(rho,R,longueur):
    if rho>=0.75:
        return 3*R if longueur>0.95*R else R
    elif rho>=0.1:
        return 0.8*R
    return 0.5*R
def RC(f,grad,hess,x,R,itmax,eps):
    it=0
    while it<itmax and np.linalg.norm(grad(x))>eps:
        s=PasCauchy(hess(x),grad(x),R)
        prevu=-np.dot(grad(x),s)-0.5*np.dot(hess(x)@s,s)
        rho=(f(x)-f(x+s))/prevu
        if rho>=0.1: x=x+s
        R=MajRayon(rho,R,np.linalg.norm(s))
        it+=1
    return x,it
D=np.diag([1.,4.])
print(RC(lambda x:x@D@x/2,lambda x:D@x,lambda x:D,np.array([3,1]),1,100,1e-6))
