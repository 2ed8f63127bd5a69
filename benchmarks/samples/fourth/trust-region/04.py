import numpy as np

def sc(g,h,r):
    # pas de cauchy
    a=np.linalg.norm(g)
    if a==0:
        return g*0
    b=np.dot(np.dot(h,g),g)
    if b<1e-12:
        return -r/a*g
    return -min(a*a/b,r/a)*g

def st(g,h,r,tol):
    raise NotImplementedError

def nr(r,rho,ns):
    coef=1
    if rho<0.75: coef=0.75
    if rho<0.1: coef=0.25
    if rho>=0.75 and ns>=0.95*r: coef=1.5
    return coef*r

def principal(f,grad,hess,x0,r,subproblem,update,tol,nb):
    x=np.array(x0,dtype=float)
    l1=[x]
    l2=[]
    for i in range(nb):
        if np.linalg.norm(grad(x))<=tol:
            break
        s=subproblem(grad(x),hess(x),r)
        l2.append((f(x)-f(x+s))/(-np.dot(grad(x),s)-np.dot(np.dot(hess(x),s),s)))
        if l2[i]>=0.1:
            x=x+s
        l1.append(x)
        r=update(r,l2[i],np.linalg.norm(s))
    return l1,l2,np.linalg.norm(grad(x))<=tol
