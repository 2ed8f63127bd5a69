import sys
import numpy
import matplotlib.pyplot as pp
sys.setrecursionlimit(20000)

def j(p):
    return p[0]**2+1.5*p[1]**2-5*numpy.sin(2*p[0]+p[1])+5*numpy.sin(p[0]-p[1])

def jprime(p):
    c=numpy.cos(2*p[0]+p[1])
    k=numpy.cos(p[0]-p[1])
    return [2*p[0]-10*c+5*k, 3*p[1]-5*(c+k)]

def jseconde(p):
    s=numpy.sin(2*p[0]+p[1])
    t=numpy.sin(p[0]-p[1])
    return [[2+20*s-5*t, 10*s+5*t],
            [10*s+5*t, 3+5*(s-t)]]

# version récursive : "reste" est le nombre d'itérations encore permises
def grad_rec(fp,p,t,eps,reste):
    if reste==0:
        return p,0,False
    q=[a-t*b for a,b in zip(p,fp(p))]
    if numpy.hypot(q[0]-p[0],q[1]-p[1])<=eps:
        return q,1,True
    fin,nb,cv=grad_rec(fp,q,t,eps,reste-1)
    return fin,nb+1,cv

def newton_rec(fp,fs,p,eps,reste):
    if reste==0:
        return p,0,False
    (a,b),(c,d)=fs(p)
    g,h=fp(p)
    # formules de Cramer
    u=(b*h-d*g)/(a*d-b*c)
    v=(c*g-a*h)/(a*d-b*c)
    if numpy.hypot(u,v)<=eps:
        return [p[0]+u,p[1]+v],1,True
    fin,nb,cv=newton_rec(fp,fs,[p[0]+u,p[1]+v],eps,reste-1)
    return fin,nb+1,cv

print(grad_rec(jprime,[0,0],0.05,1e-6,500))
print(grad_rec(jprime,[0,0],0.1,1e-6,500))
print(newton_rec(jprime,jseconde,[0,0],1e-6,30))
l=numpy.arange(-4,4.1,0.1)
pp.contour(l,l,j(numpy.meshgrid(l,l)),40)
chemin=[grad_rec(jprime,[0,0],0.05,1e-6,k)[0] for k in range(15)]
pp.plot([c[0] for c in chemin],[c[1] for c in chemin],'k*-')
pp.show()
