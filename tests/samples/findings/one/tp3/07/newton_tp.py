import numpy
import pylab

def fonction(v):
    return v[0]**2+1.5*v[1]**2-5*numpy.sin(2*v[0]+v[1])+5*numpy.sin(v[0]-v[1])
def grad(v):
    c=numpy.cos(2*v[0]+v[1]); d=numpy.cos(v[0]-v[1])
    return numpy.array([2*v[0]-10*c+5*d,3*v[1]-5*c-5*d])
def hessienne(v):
    s=numpy.sin(2*v[0]+v[1]); t=numpy.sin(v[0]-v[1])
    return numpy.array([[2+20*s-5*t,10*s+5*t],[10*s+5*t,3+5*s-5*t]])

def methode_newton(v,precision,maxi):
    v=numpy.array(v,dtype=float)
    ecarts=[]
    while len(ecarts)<maxi:
        delta=numpy.linalg.solve(hessienne(v),-grad(v))
        v=v+delta
        ecarts.append(numpy.linalg.norm(delta))
        if ecarts[-1]<=precision: break
    return v,len(ecarts),ecarts[-1]<=precision,ecarts

for v0 in [[-1,0],[0,0]]:
    v,n,c,ecarts=methode_newton(v0,1e-6,100)
    print("depart",v0,"arrivee",v,"J =",fonction(v))
    pylab.plot(ecarts,label=str(v0))
pylab.xlabel("n")
pylab.ylabel("erreur dX")
pylab.legend()
pylab.show()

"""
Conclusion : la courbe descend à peu près en ligne droite, donc la méthode de Newton
a une convergence linéaire. Elle trouve toujours un minimum.
"""
