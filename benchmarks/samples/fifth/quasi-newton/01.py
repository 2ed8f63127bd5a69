# TP quasi-Newton. Les fonctions du haut viennent des TP précédents
import numpy as np
import matplotlib.pyplot as plt
from numpy import outer, eye
from numpy.linalg import norm

def wolfe(f, g, x, d, c1=1e-4, c2=.9):
    a, b, t = 0, np.inf, 1.
    for _ in range(60):
        if f(x+t*d) > f(x)+c1*t*(g(x)@d): b = t
        elif g(x+t*d)@d < c2*(g(x)@d): a = t
        else: break
        t = 2*t if b == np.inf else (a+b)/2
    return t

def gradient(f, g, x0, tol, N):
    L = [np.array(x0, float)]
    while norm(g(L[-1])) > tol and len(L) <= N:
        d = -g(L[-1])
        L.append(L[-1]+wolfe(f, g, L[-1], d)*d)
    return L

def newton_pur(g, h, x0, tol, N):
    L = [np.array(x0, float)]
    while norm(g(L[-1])) > tol and len(L) <= N:
        L.append(L[-1]-np.linalg.solve(h(L[-1]), g(L[-1])))
    return L

# ============ mises à jour
def maj_sr1(B, s, y):   # pas demandé
    r = y-B@s
    return B+outer(r, r)/(r@s)

def maj_psb(B, s, y):
    r = y-B@s; ss = s@s
    return B+(outer(r, s)+outer(s, r))/ss-(s@r)/ss**2*outer(s, s)

def maj_dfp(B, s, y):
    V = eye(len(s))-outer(y, s)/(y@s)
    return V@B@V.T+outer(y, y)/(y@s)

def maj_bfgs(H, s, y):
    return maj_dfp(H, y, s)   # dualité

def qn(f, g, x0, tol, N):
    L = [np.array(x0, float)]; H = eye(len(x0))
    while norm(g(L[-1])) > tol and len(L) <= N:
        x = L[-1]; d = -H@g(x)
        L.append(x+wolfe(f, g, x, d)*d)
        s, y = L[-1]-x, g(L[-1])-g(x)
        if y@s > 0: H = maj_bfgs(H, s, y)
    return L

# ============ Newton
def dir_v0(g, A):
    return -np.linalg.solve(A, g)   # monte parfois

def dir_modifiee(g, A):
    l, P = np.linalg.eigh(A)
    return -P@(P.T@g/np.maximum(abs(l), 1e-3))

def newton_global(f, g, h, x0, tol, N):
    L = [np.array(x0, float)]
    while norm(g(L[-1])) > tol and len(L) <= N:
        x = L[-1]; d = dir_modifiee(g(x), h(x)); t = 1
        while not f(x+t*d) <= f(x)+1e-4*t*(g(x)@d): t /= 2
        L.append(x+t*d)
    return L

# ============ analyse
def secante_ok(maj, B, s, y):
    return np.allclose(maj(B, s, y)@s, y)

def courbe(L, nom):
    plt.semilogy([norm(x-1)+1e-17 for x in L], label=nom)

R = lambda x: 100*(x[1]-x[0]**2)**2+(1-x[0])**2
dR = lambda x: np.array([400*x[0]*(x[0]**2-x[1])+2*x[0]-2, 200*(x[1]-x[0]**2)])
HR = lambda x: np.array([[1200*x[0]**2-400*x[1]+2, -400*x[0]], [-400*x[0], 200]])
s, y = np.array([1, 0]), np.array([1, 2])
print(maj_psb(eye(2), s, y), [secante_ok(m, eye(2), s, y) for m in (maj_psb, maj_dfp)])
x0 = [-1.2, 1]
courbe(gradient(R, dR, x0, 1e-6, 30), "gradient")
courbe(qn(R, dR, x0, 1e-6, 60), "BFGS")
courbe(newton_pur(dR, HR, x0, 1e-6, 60), "Newton pur")
courbe(newton_global(R, dR, HR, x0, 1e-6, 60), "Newton")
plt.legend(); plt.show()
