import numpy as np
import matplotlib.pyplot as plt
np.random.seed(3)

def J(X): return X[0]**2+1.5*X[1]**2-5*np.sin(2*X[0]+X[1])+5*np.sin(X[0]-X[1])
def d1J(X): return np.array([2*X[0]-10*np.cos(2*X[0]+X[1])+5*np.cos(X[0]-X[1]),3*X[1]-5*np.cos(2*X[0]+X[1])-5*np.cos(X[0]-X[1])])

def Gradient(J,d1J,X0,alpha,eps,nmax):
    Xn=np.array(X0,float); suite=[Xn]; dX=1; n=0
    while dX>eps and n<nmax:
        Xn1=Xn-alpha*d1J(Xn)
        dX=np.linalg.norm(Xn1-Xn)
        Xn=Xn1; n+=1; suite.append(Xn)
    return Xn,n,dX<=eps,np.array(suite)

# on cherche le meilleur de 25 departs au hasard
best=None
for k in range(25):
    X0=np.random.uniform(-4,4,2)
    R=Gradient(J,d1J,X0,0.04,1e-6,500)
    if best is None or J(R[0])<J(best[0]): best=R
print("meilleur point :",best[0],J(best[0]))

a=np.linspace(-4,4,50); M=np.meshgrid(a,a)
plt.contour(M[0],M[1],J(M),25,cmap="jet")
plt.scatter(best[3][:,0],best[3][:,1],c="k",s=12)
plt.xlabel("x1"); plt.ylabel("x2")
plt.legend()
plt.show()

# a essayer :
# R=Gradient(J,d1J,[0,0],0.5,1e-6,500)
# plt.plot(R[3][:,0],R[3][:,1])
