# -*- coding: utf-8 -*-
"""
Created on Tue Nov 17 14:12:40 2026

@author: tlemoine
"""
import numpy as np
import matplotlib.pyplot as plt

#%% Exercice 1

def gradconj(A,b,x0,Nmax,tol):
    x=x0.astype(float)
    r=b-np.dot(A,x)
    p=r.copy()
    res=[np.linalg.norm(r)]
    for i in range(min(Nmax,len(b))):   # converge en au plus n etapes (cours)
        if res[-1]<=tol:
            break
        q=np.dot(A,p)
        alpha=np.dot(r,p)/np.dot(p,q)
        x+=alpha*p
        r=r-alpha*q
        res.append(np.linalg.norm(r))
        p=r+(res[-1]/res[-2])**2*p
    return x,len(res)-1,res

#%% Exercice 2

def jacobi(A):
    D=np.diag(A)
    return lambda r: r/D

def gradconj_prec(A,b,x0,prec,Nmax,tol):
    x=x0.astype(float)
    r=b-np.dot(A,x)
    z=prec(r)
    p=z.copy()
    res=[np.linalg.norm(r)]
    for i in range(Nmax):
        if res[-1]<=tol:
            break
        q=np.dot(A,p)
        gamma=np.dot(r,z)
        alpha=gamma/np.dot(p,q)
        x+=alpha*p
        r=r-alpha*q
        z=prec(r)
        p=z+np.dot(r,z)/gamma*p
        res.append(np.linalg.norm(r))
    return x,len(res)-1,res

#%% Exercices 3 et 4

def dicho(gradJ,u,w):
    a,b=0,1e-2
    while np.dot(gradJ(u+b*w),w)<0:
        a,b=b,2*b
    for i in range(45):
        m=(a+b)/2
        if np.dot(gradJ(u+m*w),w)<0: a=m
        else: b=m
    return (a+b)/2

def gcnl(gradJ,u0,Nmax,tol,polak=False,p=None):
    u=np.array(u0,float)
    U=[u]
    g=gradJ(u)
    w=-g
    for k in range(Nmax):
        if np.linalg.norm(g)<=tol:
            break
        u=u+dicho(gradJ,u,w)*w
        U.append(u)
        gn=gradJ(u)
        if polak:
            beta=np.dot(gn,gn-g)/np.dot(g,g)
        else:
            beta=np.dot(gn,gn)/np.dot(g,g)
        w=-gn+beta*w
        if p!=None and k%p==0:
            w=-gn
        if np.dot(gn,w)>=0:
            w=-gn
        g=gn
    return np.array(U)

#%% Tests
N=8
A=np.diag(np.arange(2.,N+2))-np.eye(N,k=1)-np.eye(N,k=-1)
b=np.ones(N)
x,it,res=gradconj(A,b,np.zeros(N),100,1e-9)
x2,it2,res2=gradconj_prec(A,b,np.zeros(N),jacobi(A),100,1e-9)
plt.plot(res,'o-',label='GC')
plt.plot(res2,'x-',label='GC + Jacobi')
plt.legend()
plt.show()

def gradJ(u):
    return np.array([4*u[0]**3+4*u[1],16*u[1]**3+4*u[0]])
print(len(gcnl(gradJ,[.1,.1],60,1e-5)),len(gcnl(gradJ,[.1,.1],60,1e-5,True)))
