import numpy as np
def ps(u,v): return float(np.sum(u*v))
def lineaire(A,b,x,eps,N):
  r=A@x-b ; d=-r ; n=0
  while ps(r,r)**.5>eps and n<N:
    t=ps(r,r) ; x=x+t/ps(A@d,d)*d ; r=A@x-b
    d=ps(r,r)/t*d-r ; n+=1
  return x,n
def lineaire_prec(A,M,b,x,eps,N):
  r=A@x-b ; z=np.linalg.solve(M,r) ; d=-r ; n=0
  while ps(r,r)**.5>eps and n<N:
    t=ps(r,z) ; x=x+t/ps(A@d,d)*d ; r=A@x-b
    z=np.linalg.solve(M,r)
    d=ps(r,z)/t*d-z ; n+=1
  return x,n
def b1(gn,g): return ps(gn,gn)/(ps(g,g)+1e-16)
def b2(gn,g): return (ps(gn,gn)-ps(gn,g))/ps(g,g)
def non_lineaire(grad,step,beta,x,p,eps,N):
  g=grad(x) ; d=-g ; n=0 ; c=0
  while ps(g,g)**.5>eps and n<N:
    x=x+step(x,d)*d ; gn=grad(x)
    d=beta(gn,g)*d-gn ; g=gn ; n+=1 ; c+=1
    if c==p or ps(g,d)>=0: # on repart du gradient
      d=-g ; c=0
  return x,n
