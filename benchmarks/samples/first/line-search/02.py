import numpy as np

def nombre_or(J,xmin,xmax,eps,maxit=1000):
    t=(np.sqrt(5)-1)/2
    n=0
    while xmax-xmin>eps and n<maxit:
        x1=xmax-t*(xmax-xmin)
        x2=xmin+t*(xmax-xmin)
        if J(x1)<J(x2):
            xmax=x2
        else:
            xmin=x1
        n=n+1
    return [xmin,xmax],n

def Armijo(J,DJ,d,x,alpha,t0,beta):
    # alpha : constante de la condition, beta : facteur de réduction
    m=np.sum(DJ(x)*d)
    if m>=0:
        raise ValueError('pente positive')
    if J(x+t0*d)<=J(x)+alpha*t0*m:
        return t0
    return Armijo(J,DJ,d,x,alpha,beta*t0,beta)

def Wolfe(J,DJ,d,x,w1,w2,t0=1,maxit=200):
    tg=0
    td=np.inf
    t=t0
    J0=J(x)
    m=np.sum(DJ(x)*d)
    for n in range(maxit):
        if J(x+t*d)>J0+w1*t*m:      # W1 fausse : trop grand
            td=t
            t=(tg+td)/2
        elif np.sum(DJ(x+t*d)*d)<w2*m:   # W2 fausse : trop petit
            tg=t
            if td==np.inf:
                t=2*t
            else:
                t=(tg+td)/2
        else:
            break
    return t,n

def descente(J,DJ,x,N):
    for i in range(N):
        d=-DJ(x)
        x=x+Wolfe(J,DJ,d,x,0.1,0.7)[0]*d
    return x

def rosen(x):
    return 10*(x[1]-x[0]**2)**2+(1-x[0])**2
def Drosen(x):
    return np.array([-40*x[0]*(x[1]-x[0]**2)-2*(1-x[0]),20*(x[1]-x[0]**2)])

print(nombre_or(lambda s:np.exp(s)-3*s,0,3,1e-5))
x=np.array([-1.,1.])
print("Armijo",Armijo(rosen,Drosen,-Drosen(x),x,0.1,1,0.8))
print("Wolfe",Wolfe(rosen,Drosen,-Drosen(x),x,0.1,0.7))
print(descente(rosen,Drosen,x,50))
