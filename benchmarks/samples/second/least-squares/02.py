import numpy as np
def residu(p,T,Y):
    a,b,c=p
    return a*np.exp(-b*T)+c-Y
def jacobienne(p,T):
    a,b,c=p
    return np.array([[np.exp(-b*t),-a*t*np.exp(-b*t),1] for t in T])
def direction(J,r):
    return np.linalg.solve(J.T@J,-J.T@r)
def GN(R,DR,p0,kmax,eps):
    p=np.array(p0,float); k=0
    while k<kmax and np.linalg.norm(DR(p).T@R(p))>eps:
        p=p+direction(DR(p),R(p))
        k+=1
    return p,k
def GN_armijo(R,DR,p0,kmax,eps):
    F=lambda p:0.5*np.linalg.norm(R(p))**2
    p=np.array(p0,float); k=0; sigma=1
    while k<kmax and np.linalg.norm(DR(p).T@R(p))>eps:
        d=direction(DR(p),R(p))
        for j in range(50):
            if F(p+sigma*d)<=F(p)+1e-4*sigma*(R(p)@DR(p)@d): break
            sigma/=2
        p=p+sigma*d
        k+=1
    return p,k
T=np.arange(6); Y=3*np.exp(-0.7*T)+1
print(GN(lambda p:residu(p,T,Y),lambda p:jacobienne(p,T),[2,0.5,1],20,1e-9))
