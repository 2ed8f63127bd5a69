import numpy as np

def evalue(coefs, x):
    y = coefs[-1] + 0*x
    for c in coefs[-2::-1]:
        y = x*y + c
    return y

def compagnon(coefs):
    M = np.eye(len(coefs)-1, k=-1)
    M[0] = -np.array(coefs[-2::-1])/coefs[-1]
    return M

def couts(n, m, p, q):
    return 2*n*p*(m+q), 2*m*q*(n+p)

def strassen(A, B, feuille=1, mult=np.matmul):
    if len(A) <= feuille:
        return mult(A, B)
    h = len(A)//2
    a, b, c, d = A[:h, :h], A[:h, h:], A[h:, :h], A[h:, h:]
    e, f, g, i = B[:h, :h], B[:h, h:], B[h:, :h], B[h:, h:]
    S = lambda X, Y: strassen(X, Y, feuille, mult)
    q1, q2, q3, q4 = S(a+d, e+i), S(c+d, e), S(a, f-i), S(d, g-e)
    q5, q6, q7 = S(a+b, i), S(c-a, e+f), S(b-d, g+i)
    return np.block([[q1+q4-q5+q7, q3+q5], [q2+q4, q1-q2+q3+q6]])

print(evalue([1, 2, 3], 2.), np.linalg.eigvals(compagnon([2, -3, 1])))
