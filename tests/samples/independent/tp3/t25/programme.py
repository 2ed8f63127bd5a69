import numpy as np
import matplotlib.pylab as plt

def cout(t):
    return t[0]**2+1.5*t[1]**2-5*np.sin(2*t[0]+t[1])+5*np.sin(t[0]-t[1])

def grad_cout(t):
    C=np.cos([2*t[0]+t[1],t[0]-t[1]])
    return np.array([2*t[0]-10*C[0]+5*C[1],3*t[1]-5*C[0]-5*C[1]])

def hess_cout(t):
    S=np.sin([2*t[0]+t[1],t[0]-t[1]])
    return np.array([[2+20*S[0]-5*S[1],10*S[0]+5*S[1]],
                     [10*S[0]+5*S[1],3+5*S[0]+5*S[1]]])

def descente_gradient(f,df,t0,mu,tol,kmax):
    t=np.array(t0,dtype=float)
    abscisses=[t[0]]
    ordonnees=[t[1]]
    k=0
    variation=1
    while variation>tol and k<=kmax:
        increment=mu*df(t)
        t=t-increment
        variation=np.linalg.norm(increment)
        abscisses.append(t[0])
        ordonnees.append(t[1])
        k+=1
    return abscisses,ordonnees,k,variation<=tol

def descente_newton(df,ddf,t0,tol,kmax):
    t=np.array(t0,dtype=float)
    abscisses=[t[0]]
    ordonnees=[t[1]]
    for k in range(1,kmax+1):
        increment=np.linalg.solve(ddf(t),df(t))
        t=t-increment
        abscisses.append(t[0])
        ordonnees.append(t[1])
        if np.linalg.norm(increment)<=tol:
            return abscisses,ordonnees,k,True
    return abscisses,ordonnees,kmax,False

T=np.meshgrid(np.linspace(-4,4,111),np.linspace(-4,4,111))
plt.contour(T[0],T[1],cout(T),np.arange(-8,40,2))
a,o,k,b=descente_gradient(cout,grad_cout,(-1,-1),0.01,1e-6,1000)
print("gradient : {} en {} coups, ({:.4f},{:.4f})".format(b,k,a[-1],o[-1]))
plt.plot(a,o)
a,o,k,b=descente_newton(grad_cout,hess_cout,(-2,-0.5),1e-6,1000)
print("newton : {} en {} coups, ({:.4f},{:.4f})".format(b,k,a[-1],o[-1]))
plt.plot(a,o)
plt.show()
