import time
import numpy as np

# ============ boîte à outils (L2, algèbre linéaire) ============
def produit_matriciel(A, B):
    C = np.zeros((A.shape[0], B.shape[1]))
    for i in range(A.shape[0]):
        for j in range(B.shape[1]):
            for k in range(A.shape[1]):
                C[i, j] += A[i, k] * B[k, j]
    return C

def vandermonde(t):
    return np.array([[x ** j for j in range(len(t))] for x in t])

def bissection(f, a, b, n=40):
    for _ in range(n):
        c = (a + b) / 2
        a, b = (a, c) if f(a) * f(c) <= 0 else (c, b)
    return c

# ============ partie 1 ============
def horner(a, x):
    y = 0
    for c in a:
        y = y * x + c
    return y
print(horner([1, 2, 3], 2.))   # 11 ?? on devrait avoir 17 -> ordre des coeffs

def horner(a, x):
    y = 0.
    for c in reversed(a):
        y = y * x + c
    return y
print(horner([1, 2, 3], 2.))

def horner_trace(a, x):
    "affiche les étapes, pour le compte rendu"
    y = a[-1]
    for i in range(len(a) - 2, -1, -1):
        y = y * x + a[i]
        print("  i =", i, " y =", y)

# ============ partie 2 ============
def companion(a):
    d = len(a) - 1
    M = np.zeros((d, d))
    for i in range(d):
        M[0][i] = -a[d - 1 - i] / a[d]
        if i > 0:
            M[i][i - 1] = 1
    return M

def etude_wilkinson(perturbation):
    w = np.poly(np.arange(1., 21))[::-1].copy()
    w[19] -= perturbation
    return np.abs(np.linalg.eigvals(companion(w)).imag).max()

# ============ partie 3 ============
# A FAIRE (Inès)

# ============ partie 4 ============
def strassen22(A, B):
    (a, b), (c, d) = A
    (e, f), (g, h) = B
    q = [(a+d)*(e+h), (c+d)*e, a*(f-h), d*(g-e), (a+b)*h, (c-a)*(e+f), (b-d)*(g+h)]
    return np.array([[q[0]+q[3]-q[4]+q[6], q[2]+q[4]], [q[1]+q[3], q[0]-q[1]+q[2]+q[5]]])

def strassen_n(multiply, A, B, taille_min):
    n = len(A)
    if n <= taille_min:
        return multiply(A, B)
    k = n // 2
    A11, A12, A21, A22 = A[:k, :k], A[:k, k:], A[k:, :k], A[k:, k:]
    B11, B12, B21, B22 = B[:k, :k], B[:k, k:], B[k:, :k], B[k:, k:]
    Q1 = strassen_n(multiply, A11 + A22, B11 + B22, taille_min)
    Q2 = strassen_n(multiply, A21 + A22, B11, taille_min)
    Q3 = strassen_n(multiply, A11, B12 - B22, taille_min)
    Q4 = strassen_n(multiply, A22, B21 - B11, taille_min)
    Q5 = strassen_n(multiply, A11 + A12, B22, taille_min)
    Q6 = strassen_n(multiply, A21 - A11, B11 + B12, taille_min)
    Q7 = strassen_n(multiply, A12 - A22, B21 + B22, taille_min)
    C = np.zeros_like(A)
    C[:k, :k], C[:k, k:] = Q1 + Q4 - Q5 + Q7, Q3 + Q5
    C[k:, :k], C[k:, k:] = Q2 + Q4, Q1 - Q2 + Q3 + Q6
    return C

def chrono(n, feuilles):
    A = np.random.rand(n, n)
    for t in feuilles:
        t0 = time.time()
        C = strassen_n(produit_matriciel, A, A, t)
        print(t, time.time() - t0, abs(C - A @ A).max())

horner_trace([1, 2, 3], 2.)
print(bissection(lambda x: horner(np.poly([2] * 15)[::-1], x), 1.6, 2.5))
print(etude_wilkinson(0), etude_wilkinson(2 ** -23))
print(strassen22(np.eye(2), np.ones((2, 2))))
chrono(8, [1, 2, 8])
