import numpy as np
def Horner(x,P):
    d=len(P)-1
    r=P[d]
    while d>0:
        d-=1
        r=r*x+P[d]
    return r
def MatComp(P):
    d=len(P)-1
    L=[[-P[d-1-j]/P[d] for j in range(d)]]
    for i in range(d-1):
        L.append([1 if j==i else 0 for j in range(d)])
    return L
def Parentheses(n,m,p,q):
    gauche=2*n*m*p+2*n*p*q
    droite=2*m*p*q+2*n*m*q
    return gauche,droite
def decoupe(M):
    k=M.shape[0]//2
    return M[:k,:k],M[:k,k:],M[k:,:k],M[k:,k:]
def Produit(A,B,multiply,seuil):
    n=A.shape[0]
    if n<=seuil: return multiply(A,B)
    A11,A12,A21,A22=decoupe(A); B11,B12,B21,B22=decoupe(B)
    Q=[Produit(X,Y,multiply,seuil) for X,Y in [(A11+A22,B11+B22),(A21+A22,B11),(A11,B12-B22),(A22,B21-B11),(A11+A12,B22),(A21-A11,B11+B12),(A12-A22,B21+B22)]]
    C=np.zeros_like(A); k=n//2
    C[:k,:k]=Q[0]+Q[3]-Q[4]+Q[6]; C[:k,k:]=Q[2]+Q[4]
    C[k:,:k]=Q[1]+Q[3]; C[k:,k:]=Q[0]-Q[1]+Q[2]+Q[5]
    return C
A=np.arange(16).reshape(4,4)
print(Produit(A,A,np.matmul,1)-A@A)
