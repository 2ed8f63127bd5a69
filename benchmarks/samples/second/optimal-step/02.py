from numpy import array, dot, linalg

def GPO(A, b, x0, eps, Nmax):
    # f = 1/2 <Ax,x> - <b,x> comme en TD
    x = array(x0); k = 0
    r = b - dot(A, x)
    while linalg.norm(r) > eps and k < Nmax:
        x = x + dot(r, r)/dot(dot(A, r), r)*r
        r = b - dot(A, x); k = k + 1
    return x, k

def kantorovitch(A, red):
    K = linalg.cond(A)
    rho = (K - 1)/(K + 1)
    k = 1
    while rho**k > red:
        k = k + 1
    return rho, k

def cherche_pas(f, df, x, d, eps):
    g, dr = 0, 1
    for i in range(100):
        s = (g + dr)/2
        v = dot(df(x + s*d), d)
        if abs(v) <= eps*abs(dot(df(x), d)): break
        if v > 0: dr = s
        else: g = s
    return s

def GPO_general(f, df, x0, eps, Nmax):
    x = array(x0, float); k = 0
    while linalg.norm(df(x)) > eps and k < Nmax:
        x = x - cherche_pas(f, df, x, -df(x), 1e-8)*df(x)
        k = k + 1
    return x, k

print(GPO(array([[2, 1], [1, 3]]), array([1, 1]), [0, 0], 1e-6, 100))
