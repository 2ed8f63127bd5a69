from fonctions import *
# code : 0 = convergé, 1 = trop d'itérations, 2 = divergence
def grad(f,fp,x0,alpha,epsilon,nmax):
    x=np.array(x0,float); xs=np.array([x[0]]); ys=np.array([x[1]])
    for k in range(1,nmax+1):
        p=-alpha*fp(x); x=x+p
        xs=np.append(xs,x[0]); ys=np.append(ys,x[1])
        if not np.isfinite(x).all(): return xs,ys,k,2
        if np.linalg.norm(p)<=epsilon: return xs,ys,k,0
    return xs,ys,nmax,1
def newton(x0,epsilon,nmax):
    x=np.array(x0,float)
    for k in range(1,nmax+1):
        p=np.linalg.solve(hessienne(x),-derivee(x))
        plt.quiver(x[0],x[1],p[0],p[1]); x=x+p
        if np.linalg.norm(p)<=epsilon: return x,k,0
    return x,nmax,1
print(grad(fonction,derivee,[1,1],.05,1e-6,99)[2:],newton([0,1],1e-6,20))
