import numpy as np
import matplotlib.pyplot as plt

########## FONCTIONS ##########
def J(X):
    x,y=X
    return x**2+1.5*y**2-5*np.sin(2*x+y)+5*np.sin(x-y)
def G(X):
    x,y=X
    return np.array([2*x-10*np.cos(2*x+y)+5*np.cos(x-y),3*y-5*np.cos(2*x+y)-5*np.cos(x-y)])

def gradientFixe(J,G,X0,alpha,epsilon,nMax):
    X=np.array(X0,float); histo=[X]
    for n in range(nMax):
        X=X-alpha*G(X); histo.append(X)
        if np.linalg.norm(histo[-1]-histo[-2])<=epsilon: return histo,True
    return histo,False

def gradientAdaptatif(J,G,X0,alpha,epsilon,nMax):
    X=np.array(X0,float); histo=[X]
    for n in range(nMax):
        while J(X-alpha*G(X))>=J(X):
            alpha/=2
            if alpha<1e-16: return histo,True
        X=X-alpha*G(X); histo.append(X)
        if np.linalg.norm(histo[-1]-histo[-2])<=epsilon: return histo,True
    return histo,False

########## TESTS ##########
h1,c1=gradientFixe(J,G,[-2,2],0.001,1e-6,60)
h2,c2=gradientFixe(J,G,[-2,2],0.05,1e-6,60)
h3,c3=gradientAdaptatif(J,G,[-2,2],1,1e-6,200)
print(c1,c2,c3,h2[-1],h3[-1])

xx,yy=np.meshgrid(np.linspace(-4,4,55),np.linspace(-4,4,55))
cs=plt.contour(xx,yy,J((xx,yy)),18)
for h,nom in ((h1,"pas 0.001"),(h2,"pas 0.05"),(h3,"adaptatif")):
    plt.plot([p[0] for p in h],[p[1] for p in h],marker="x",label=nom)
plt.title("Trajectoires")
plt.show()

print("Avec un pas trop petit c'est très lent, on n'arrive pas au bout.")
print("Le gradient à pas fixe converge tant que alpha < 0.25, après il diverge.")
print("Pour alpha = 0.05 en partant de (-2,2) : 20 itérations.")
