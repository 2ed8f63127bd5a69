# TP1 calcul numérique
import numpy as np
import time
import matplotlib.pyplot as plt

def evalue_naif(a, x):
    return sum(a[i]*x**i for i in range(len(a)))

def horner_rec(a, x):
    # 1ere idee, abandonnée (pas le bon ordre ??)
    if len(a) == 1: return a[0]
    return a[-1] + x*horner_rec(a[:-1], x)

def evalue(a, x):
    y = a[-1] + 0*x
    for c in a[-2::-1]:
        y = y*x + c
    return y

def developpe(racines):
    p = [1.0]
    for r in racines:
        p = [u - r*v for u, v in zip([0]+p, p+[0])]
    return p

def borne(a, x):
    d, u = len(a)-1, 2.0**-53
    return 2*d*u/(1-2*d*u)*evalue(np.abs(a), abs(x))

def mat_comp(a):
    d = len(a)-1
    M = np.eye(d, k=-1)
    for j in range(d):
        M[0, j] = -a[d-1-j]/a[d]
    return M

def racines(a):
    return np.linalg.eigvals(mat_comp(a))

def cout(r, s, t): return 2*r*s*t
def couts(n, m, p, q):
    return cout(n, m, p) + cout(n, p, q), cout(m, p, q) + cout(n, m, q)

def produit(A, B):
    n = len(A); C = np.zeros((n, n))
    for i in range(n):
        for j in range(n):
            C[i, j] = sum(A[i, k]*B[k, j] for k in range(n))
    return C

def quarts(M):
    h = len(M)//2
    return M[:h, :h], M[:h, h:], M[h:, :h], M[h:, h:]

def par_blocs(A, B, seuil, mult):
    # 8 produits, pour comparer
    if len(A) <= seuil: return mult(A, B)
    a, b, c, d = quarts(A); e, f, g, h = quarts(B)
    P = lambda X, Y: par_blocs(X, Y, seuil, mult)
    return np.block([[P(a, e)+P(b, g), P(a, f)+P(b, h)], [P(c, e)+P(d, g), P(c, f)+P(d, h)]])

def rapide(A, B, seuil, mult):
    if len(A) <= seuil: return mult(A, B)
    a, b, c, d = quarts(A); e, f, g, h = quarts(B)
    P = lambda X, Y: rapide(X, Y, seuil, mult)
    q1, q2, q3, q4 = P(a+d, e+h), P(c+d, e), P(a, f-h), P(d, g-e)
    q5, q6, q7 = P(a+b, h), P(c-a, e+f), P(b-d, g+h)
    C = np.zeros_like(A); m = len(A)//2
    C[:m, :m] = q1+q4-q5+q7; C[:m, m:] = q3+q5
    C[m:, :m] = q2+q4; C[m:, m:] = q1-q2+q3+q6
    return C

def chrono(methode, n):
    A = np.random.rand(n, n); t = time.time()
    methode(A, A, 2, produit)
    return time.time()-t

x = np.linspace(1.6, 2.4, 100); p = developpe([2]*15)
plt.plot(x, evalue(p, x), x, (x-2)**15); plt.show()
print(borne(p, 2.0))
w = developpe(range(1, 21)); w[19] -= 2**-23
print(racines(w))   # c'est le problème qui est mal conditionné
print(couts(10, 100, 10, 100), chrono(rapide, 8), chrono(par_blocs, 8))
