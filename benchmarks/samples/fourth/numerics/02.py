import numpy as np

def Horner(x, coeffs):
    res = coeffs[len(coeffs)-1]
    i = len(coeffs)-2
    while i >= 0:
        res = x*res + coeffs[i]
        i -= 1
    return res

def Compagnon(coeffs):
    d = len(coeffs)-1
    lignes = [[-c/coeffs[-1] for c in reversed(coeffs[:-1])]]
    for i in range(d-1):
        lignes.append([1 if j == i else 0 for j in range(d)])
    return lignes

def NbOperations(n, m, p, q):
    return [2*n*p*(m+q), 2*m*q*(n+p)]

def Strassen(A, B, multiply=np.matmul, leaf=1):
    if A.shape[0] <= leaf:
        return multiply(A, B)
    (A11, A12), (A21, A22) = [np.hsplit(T, 2) for T in np.vsplit(A, 2)]
    (B11, B12), (B21, B22) = [np.hsplit(T, 2) for T in np.vsplit(B, 2)]
    paires = [(A11+A22, B11+B22), (A21+A22, B11), (A11, B12-B22), (A22, B21-B11),
              (A11+A12, B22), (A21-A11, B11+B12), (A12-A22, B21+B22)]
    Q = [None] + [Strassen(X, Y, multiply, leaf) for X, Y in paires]
    return np.vstack((np.hstack((Q[1]+Q[4]-Q[5]+Q[7], Q[3]+Q[5])), np.hstack((Q[2]+Q[4], Q[1]-Q[2]+Q[3]+Q[6]))))

if __name__ == "__main__":
    print(Horner(2.0, [1, 0, 3]), Compagnon([2, -3, 1]), NbOperations(10, 100, 10, 100))
    print(Strassen(np.eye(4), np.ones((4, 4))))
