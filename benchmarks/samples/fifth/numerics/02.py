import numpy as np

def Horner(x, coefs):
    res = coefs[-1]
    for c in coefs[-2::-1]:
        res = res*x + c
    return res

def MatCompagnon(coefs):
    n = len(coefs) - 1
    lignes = [[-c/coefs[-1] for c in coefs[-2::-1]]]
    for i in range(n-1):
        lignes.append([1 if j == i else 0 for j in range(n)])
    return lignes

def Couts(n, m, p, q):
    return [2*n*p*(m+q), 2*m*q*(n+p)]

def Strassen(A, B, multiply=np.matmul, leaf=1):
    n = A.shape[0]
    if n <= leaf:
        return multiply(A, B)
    h, b = slice(0, n//2), slice(n//2, n)
    S = lambda U, V: Strassen(U, V, multiply, leaf)
    Q1 = S(A[h,h]+A[b,b], B[h,h]+B[b,b])
    Q2 = S(A[b,h]+A[b,b], B[h,h])
    Q3 = S(A[h,h], B[h,b]-B[b,b])
    Q4 = S(A[b,b], B[b,h]-B[h,h])
    Q5 = S(A[h,h]+A[h,b], B[b,b])
    Q6 = S(A[b,h]-A[h,h], B[h,h]+B[h,b])
    Q7 = S(A[h,b]-A[b,b], B[b,h]+B[b,b])
    C = np.zeros_like(A)
    C[h,h], C[h,b], C[b,h], C[b,b] = Q1+Q4-Q5+Q7, Q3+Q5, Q2+Q4, Q1-Q2+Q3+Q6
    return C

print(Horner(2., [1, 0, 3]), Couts(10, 100, 10, 100))
