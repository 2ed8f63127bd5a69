from numpy import *

########## echauffement (seance 0)
def eps_machine():
    e = 1.0
    while 1 + e/2 > 1: e = e/2
    return e
def puissance(x, n):
    if n == 0: return 1
    y = puissance(x, n//2)
    return y*y*x if n % 2 else y*y
def bissection(a, g, d, n=40):
    for _ in range(n):
        m = (g+d)/2
        if q1(a, g)*q1(a, m) <= 0: d = m
        else: g = m
    return m

########## question 1
def q1_lent(a, x):
    s = 0
    for i, c in enumerate(a): s = s + c*puissance(x, i)
    return s
def q1(a, x):
    s = 0
    for k in range(1, len(a)+1): s = s*x + a[-k]
    return s
def derive(a):
    return [i*a[i] for i in range(1, len(a))]
def newton_poly(a, x):
    for _ in range(20): x = x - q1(a, x)/q1(derive(a), x)
    return x

########## question 2
def q2(a):
    d = len(a)-1
    M = zeros((d, d))
    for i in range(d):
        M[0][i] = -a[i]/a[d]
        if i > 0: M[i][i-1] = 1
    return M

########## question 3 : voir feuille

########## question 4 (variante de Winograd, trouvée dans le poly)
compteur = 0
def fois(X, Y):
    global compteur
    compteur += 1
    return dot(X, Y)

def q4(leaf, multiply, A, B):
    k = len(A)//2
    if len(A) <= leaf: return multiply(A, B)
    a, b, c, d = A[:k,:k], A[:k,k:], A[k:,:k], A[k:,k:]
    e, f, g, h = B[:k,:k], B[:k,k:], B[k:,:k], B[k:,k:]
    s1 = c+d; s2 = s1-a; t1 = f-e; t2 = h-t1
    p1 = q4(leaf, multiply, a, e); p2 = q4(leaf, multiply, b, g)
    p3 = q4(leaf, multiply, b-s2, h); p4 = q4(leaf, multiply, d, t2-g)
    p5 = q4(leaf, multiply, s1, t1); p6 = q4(leaf, multiply, s2, t2)
    p7 = q4(leaf, multiply, a-c, h-f)
    u = p1+p6
    return block([[p1+p2, u+p5+p3], [u+p7-p4, u+p7+p5]])

def nb_mult(n):
    global compteur
    compteur = 0
    q4(1, fois, eye(n), eye(n))
    return compteur

print(eps_machine(), q1([-2, 0, 1], 1.5), q1_lent([-2, 0, 1], 1.5))
print(bissection([-2, 0, 1], 0., 2.), newton_poly([-2, 0, 1], 1.))
print(linalg.eigvals(q2([2, 2, 1])))
for n in (2, 4, 8): print(n, nb_mult(n), log(nb_mult(n))/log(n))
