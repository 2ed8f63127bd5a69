import numpy as np
def GC(A,b,x0,eps,kmax):
    x=x0*1.0
    r=b-np.dot(A,x); p=r
    res=[np.linalg.norm(r)]
    for k in range(min(kmax,len(b))):  # converge en n étapes
        if res[-1]<=eps: break
        q=np.dot(A,p)
        a=np.dot(r,r)/np.dot(p,q)
        x=x+a*p; r=r-a*q
        res.append(np.linalg.norm(r))
        p=r+(res[-1]/res[-2])**2*p
    return x,res
def GCP(A,b,x0,M,eps,kmax):
    x=x0*1.0
    r=b-np.dot(A,x); p=np.linalg.solve(M,r)
    rho=np.dot(r,p); k=0
    while np.sqrt(rho)>eps and k<kmax:
        q=np.dot(A,p)
        a=rho/np.dot(p,q)
        x=x+a*p; r=r-a*q
        z=np.linalg.solve(M,r)
        p=z+np.dot(r,z)/rho*p
        rho=np.dot(r,z); k+=1
    return x,k
def coefs(g0,g1):
    # Fletcher-Reeves puis Polak-Ribière
    return np.dot(g1,g1)/np.dot(g0,g0), np.dot(g1,g1-g0)/np.dot(g0,g0)
A=np.array([[4,1],[1,3]]); b=np.array([1,2])
print(GC(A,b,np.zeros(2),1e-8,10), GCP(A,b,np.zeros(2),np.diag([4,3]),1e-8,10))
