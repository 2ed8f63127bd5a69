import numpy as np
from numpy.linalg import inv
def KKT(gradf,h,g,Jh,Jg,l,m):
    r1=max(abs(gradf+l@Jh+m@Jg))
    r2=max(abs(h))
    r3=max(max(g),0)
    r4=max(-min(m),0)
    r5=max(abs(m*g))
    return [r1,r2,r3,r4,r5]
def lagrange(A,b,Q,c):
    # complément de Schur
    Qi=inv(Q)
    l=-np.linalg.solve(A@Qi@A.T,b+A@Qi@c)
    return -Qi@(c+A.T@l),l
def penalite(A,b,Q,c,epsilon=1e-3):
    x=np.linalg.solve(epsilon*Q+A.T@A,A.T@b-epsilon*c)
    l=(A@x-b)/epsilon
    return x,l
A=np.array([[1.,1.]]); b=np.array([1.])
print(lagrange(A,b,np.eye(2),np.zeros(2)))
for e in [1,1e-2,1e-4]:
    print(e,penalite(A,b,np.eye(2),np.zeros(2),e))
