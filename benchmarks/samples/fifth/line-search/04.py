import numpy as np
TAU = 0.618

def recherche_doree(phi, intervalle, precision):
    a, b = intervalle
    x1, x2 = b - TAU*(b-a), a + TAU*(b-a)
    y1, y2 = phi(x1), phi(x2)
    while b - a > precision:
        if y1 >= y2:
            a = x1; x1 = x2; y1 = y2
            x2 = a + TAU*(b-a); y2 = phi(x2)
        else:
            b = x2; x2 = x1; y2 = y1
            x1 = b - TAU*(b-a); y1 = phi(x1)
    return a, b

def recherche_parabolique(phi, a, b, c, itermax, precision):
    val = {t: phi(t) for t in (a, b, c)}
    for i in range(itermax):
        p = (b-a)*(val[b]-val[c])
        q = (b-c)*(val[b]-val[a])
        if p == q:
            return b
        u = b - 0.5*((b-a)*p - (b-c)*q)/(p-q)
        if abs(u-b) <= precision:
            return b
        val[u] = phi(u)
        pts = sorted([a, b, c, u])
        a, b, c = pts[:3] if val[pts[1]] < val[pts[2]] else pts[1:]
    return b

def W1_W2(J, dJ, x, d, t, c1, c2):
    ecart = J(x) + c1*t*np.vdot(dJ(x), d) - J(x + t*d)
    return ecart >= 0, np.vdot(dJ(x + t*d), d) >= c2*np.vdot(dJ(x), d)

def recul(J, dJ, x, d, t0, c1, facteur):
    pente = np.vdot(dJ(x), d)
    if not pente < 0:
        raise ValueError("pente positive")
    t = t0
    for n in range(200):
        if J(x + t*d) <= J(x) + c1*t*pente:
            return t, n
        t *= facteur
    raise RuntimeError("échec")

def wolfe(J, dJ, x, d, t0, c1, c2):
    tg, td, t = 0, t0, t0
    for n in range(100):
        ok1, ok2 = W1_W2(J, dJ, x, d, t, c1, c2)
        if ok1 and ok2:
            break
        tg, td = (t, td) if ok1 else (tg, t)
        t = (tg + td)/2
    return t, n
