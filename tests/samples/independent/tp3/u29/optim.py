from math import *
import numpy as np
def F(v):
    return v[0]**2+1.5*v[1]**2-5*sin(2*v[0]+v[1])+5*sin(v[0]-v[1])
def dF(v):
    return [2*v[0]-10*cos(2*v[0]+v[1])+5*cos(v[0]-v[1]),
            3*v[1]-5*cos(2*v[0]+v[1])-5*cos(v[0]-v[1])]
def hess(v):
    p=sin(2*v[0]+v[1])
    q=sin(v[0]-v[1])
    return np.array([[2+20*p-5*q,10*p+5*q],[10*p+5*q,3+5*p-5*q]])
def recherche(F,dF,v0,rho,prec,itmax):
    x,y=v0
    it=0
    dist=1
    while dist>prec and it<itmax:
        xa,ya=x,y
        x=x-rho*dF([x,y])[0]
        y=y-rho*dF([x,y])[1]
        dist=hypot(x-xa,y-ya)
        it+=1
    etat="a convergé" if dist<=prec else "n'a pas convergé"
    return f"L'algorithme {etat} en {it} itérations, point ({x}, {y})"
def recherche_newton(dF,hess,v0,prec,itmax):
    v=np.array(v0,float)
    M=hess(v)
    it=0
    dist=1
    while dist>prec and it<itmax:
        delta=np.linalg.solve(M,-np.array(dF(v)))
        v=v+delta
        dist=np.linalg.norm(delta)
        it+=1
    return dist<=prec,it,v
# essais
for v0 in [(0,1),(-2,-1),(2,-2)]:
    print("départ",v0)
    print(recherche(F,dF,v0,0.02,1e-6,500))
    print(recherche_newton(dF,hess,v0,1e-6,50))
# Newton est plus rapide si on part près du minimum
