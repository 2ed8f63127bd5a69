import numpy as np

# fonctions test -------------------------------------------------
def f(x): return (x[0]**2-1)**2 + (x[1]-x[0])**2
def g(x): return np.array([4*x[0]*(x[0]**2-1) - 2*(x[1]-x[0]), 2*(x[1]-x[0])])
def h(x): return np.array([[12*x[0]**2-2, -2], [-2, 2.]])
def hess_num(g, x, e=1e-5):
    return np.array([(g(x+e*v)-g(x-e*v))/(2*e) for v in np.eye(len(x))])

# exo 1 ----------------------------------------------------------
def update1(B, s, y):
    r = y - B.dot(s); n = s.dot(s)
    B += (np.outer(r, s) + np.outer(s, r))/n - s.dot(r)*np.outer(s, s)/n**2
    return B

def update2(B, s, y):
    V = np.eye(len(y)) - np.outer(y, s)/y.dot(s)
    return V.dot(B).dot(V.T) + np.outer(y, y)/y.dot(s)

def update3(H, s, y):
    W = np.eye(len(y)) - s*y.T/y.dot(s)
    return W*H*W.T + s*s.T/y.dot(s)

# NB : * ne fait pas le produit matriciel !!! corrigé :
def update3(H, s, y):
    W = np.eye(len(y)) - np.outer(s, y)/y.dot(s)
    return W.dot(H).dot(W.T) + np.outer(s, s)/y.dot(s)

def update3_wiki(B, s, y):
    # sur B et pas sur H, sert juste à vérifier
    return B + np.outer(y, y)/y.dot(s) - np.outer(B@s, B@s)/(s@B@s)

# exo 2 ----------------------------------------------------------
def step(x, d):
    t = 1.0
    while f(x+t*d) > f(x) + 0.1*t*g(x).dot(d) and t > 1e-12: t *= 0.7
    return t

def exo2(x0, nmax, eps):
    x = np.array(x0, float); H = np.eye(len(x)); tab = [x]
    while np.linalg.norm(g(x)) > eps and len(tab)-1 < nmax:
        d = -H.dot(g(x)); z = x + step(x, d)*d
        if (g(z)-g(x)).dot(z-x) > 0: H = update3(H, z-x, g(z)-g(x))
        x = z; tab.append(x)
    return x, f(x), tab

# exo 3 ----------------------------------------------------------
def est_dp(A):
    return np.linalg.eigvalsh(A).min() >= 5e-4

def exo3(G, A):
    mu = 0
    while not est_dp(A + mu*np.eye(len(A))): mu = max(1e-2, 4*mu)
    return np.linalg.solve(A + mu*np.eye(len(A)), -G)

# exo 4 ----------------------------------------------------------
def exo4(x0, nmax, eps):
    x = np.array(x0, float); tab = [x]
    while np.linalg.norm(g(x)) > eps and len(tab)-1 < nmax:
        d = exo3(g(x), h(x)); t = 1
        while f(x+t*d) > f(x): t /= 2
        x = x + t*d; tab.append(x)
    return x, f(x), tab

def quotients(tab):
    e = [np.linalg.norm(x-tab[-1]) for x in tab[:-1]]
    return np.round([b/a for a, b in zip(e, e[1:])], 3)

s = np.array([1., 0]); y = np.array([1., 2])
print(update1(np.eye(2), s, y), update3(np.eye(2), s, y) @ update3_wiki(np.eye(2), s, y))
print(hess_num(g, y) - h(y))
for algo in (exo2, exo4):
    print(algo.__name__, quotients(algo([.2, 2], 50, 1e-7)[2]))
