# -*- coding: utf-8 -*-
# On travaille avec des vecteurs colonnes comme dans le cours
from pylab import *

def Jcout(V):
    x=V[0,0] ; y=V[1,0]
    return x**2+1.5*y**2-5*sin(2*x+y)+5*sin(x-y)

def Nabla(V):
    x=V[0,0] ; y=V[1,0]
    return matrix([[2*x-10*cos(2*x+y)+5*cos(x-y)],[3*y-5*cos(2*x+y)-5*cos(x-y)]])

def Hess(V):
    x=V[0,0] ; y=V[1,0]
    A=2+20*sin(2*x+y)-5*sin(x-y)
    B=10*sin(2*x+y)+5*sin(x-y)
    C=3+5*sin(2*x+y)-5*sin(x-y)
    return matrix([[A,B],[B,C]])

def GPF(F,DF,V0,a,e,N):
    V=matrix(V0,dtype=float).reshape(2,1)
    T=V ; d=1 ; i=0
    while d>e and i<N:
        W=V-a*DF(V)
        d=norm(W-V)
        V=W ; T=hstack((T,V)) ; i+=1
    return T,i,d<=e

def NEWT(V0,e,N):
    V=matrix(V0,dtype=float).reshape(2,1)
    T=V ; d=1 ; i=0
    while d>e and i<N:
        D=-Hess(V).I*Nabla(V)
        d=norm(D)
        V=V+D ; T=hstack((T,V)) ; i+=1
    return T,i,d<=e

####### programme principal #######
r=linspace(-4,4,60)
contour(r,r,[[Jcout(matrix([[p],[q]])) for p in r] for q in r],30)
T,i,cv=GPF(Jcout,Nabla,matrix("-3;1"),0.03,1e-5,200)
print("gradient",cv,i,T[:,-1].T)
plot(T.A[0],T.A[1],'b+-')
T,i,cv=NEWT(matrix("-2;-0.5"),1e-5,200)
print("newton",cv,i,T[:,-1].T)
plot(T.A[0],T.A[1],'rx-')
show()
