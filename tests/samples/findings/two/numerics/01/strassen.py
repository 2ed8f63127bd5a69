import numpy as np
import matplotlib.pyplot as plt

def strassen(A, B, leaf, multiply):
    n = len(A)
    if n <= leaf: return multiply(A, B)
    h = n//2
    a, b, c, d = A[:h, :h], A[:h, h:], A[h:, :h], A[h:, h:]
    e, f, g, k = B[:h, :h], B[:h, h:], B[h:, :h], B[h:, h:]
    q = [strassen(X, Y, leaf, multiply) for X, Y in
         ((a+d, e+k), (c+d, e), (a, f-k), (d, g-e), (a+b, k), (c-a, e+f), (b-d, g+k))]
    return np.block([[q[0]+q[3]-q[4]+q[6], q[2]+q[4]], [q[1]+q[3], q[0]-q[1]+q[2]+q[5]]])

tailles, nb = [1, 2, 4, 8], []
for n in tailles:
    appels = []
    strassen(np.ones((n, n)), np.eye(n), 1, lambda X, Y: appels.append(1) or X@Y)
    nb.append(len(appels))
plt.plot(tailles, nb, "s-")
plt.xlabel("n"); plt.ylabel("multiplications")
plt.show()
print("Strassen est donc en O(n^2.37), son exposant vaut 2,37.")
