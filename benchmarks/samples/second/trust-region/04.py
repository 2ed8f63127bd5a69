from numpy import array, zeros, sqrt, inner

def nrm(v): return sqrt(inner(v, v))

def sc(Delta, g, H):
    # pas de Cauchy
    if nrm(g) == 0: return zeros(len(g))
    q = inner(H.dot(g), g)
    if q > 0 and nrm(g)**3 < Delta*q:
        return -inner(g, g)/q*g
    return -Delta*g/nrm(g)

def delta_suivant(Delta, s, rho):
    coef = 1
    if rho < 0.1: coef = 0.25
    if rho >= 0.75 and nrm(s) >= 0.99*Delta: coef = 2
    return coef*Delta

def algo(x0, J, dJ, HJ, Delta=1, eps=1e-5, N=300):
    x = array(x0, float); ratios = []
    while nrm(dJ(x)) > eps and len(ratios) < N:
        s = sc(Delta, dJ(x), HJ(x))
        m = inner(dJ(x), s) + inner(HJ(x).dot(s), s)
        rho = (J(x + s) - J(x))/m
        ratios.append(rho)
        Delta = delta_suivant(Delta, s, rho)
        if rho >= 0.1: x = x + s
    return x, ratios, nrm(dJ(x)) <= eps

print(sc(1, array([3., 4.]), array([[2., 0], [0, 1]])))
