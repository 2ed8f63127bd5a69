import numpy as np

#Exo 1
def Horner(a,x):
    d=len(a)-1
    if isinstance(x,np.ndarray):
        return np.array([Horner(a,xi) for xi in x])
    y=a[d]
    while d>0:
        d=d-1
        y=y*x+a[d]
    return y

#Exo 2
def Comp(a):
    a=np.asarray(a,dtype=float)
    a/=a[-1]    # on rend le polynome unitaire
    n=len(a)-1
    M=np.zeros((n,n))
    M[0]=-np.flip(a[:n])
    for i in range(1,n):
        M[i,i-1]=1
    return M

def racines(a):
    return np.sort(np.linalg.eigvals(Comp(a)))

def wilkinson(n):
    w=np.array([1.])
    for k in range(1,n+1):
        w=np.convolve(w,[-k,1])
    return w

#Exo 3
def nb_operations(n,m,p,q):
    c1=2*n*p*(m+q)
    c2=2*m*q*(n+p)
    print("(AB)C :",c1," A(BC) :",c2)
    return [c1,c2]

#Exo 4 : pas fait

print(Horner([1,0,-1],3.))
w=wilkinson(20)
print(racines(w))
w[19]-=2**-23
print(racines(w))   # des racines deviennent complexes : c'est le probleme qui est mal conditionne
nb_operations(10,100,10,100)
