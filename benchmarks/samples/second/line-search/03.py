import math

def doree(a, b, fonc, prec):
    t = (math.sqrt(5) - 1) / 2
    yg = yd = None
    while b - a > prec:
        g, d = b - t * (b - a), a + t * (b - a)
        if yg is None: yg = fonc(g)
        if yd is None: yd = fonc(d)
        if yg < yd:
            b, yd, yg = d, yg, None
        else:
            a, yg, yd = g, yd, None
    return a, b

def interpolation(a, b, c, fonc, prec, itermax):
    for i in range(itermax):
        p = (b - a) * (fonc(b) - fonc(c))
        q = (b - c) * (fonc(b) - fonc(a))
        if p == q:
            return b
        u = b - 0.5 * ((b - a) * p - (b - c) * q) / (p - q)
        if abs(u - b) <= prec:
            return b
        if fonc(u) < fonc(b):
            a, b, c = (a, u, b) if u < b else (b, u, c)
        elif u < b:
            a = u
        else:
            c = u
    return b

def conditions(x, d, t, J, dJ, m1, m2):
    decroissance = J(x + t * d) <= J(x) + m1 * t * dJ(x).dot(d)
    courbure = abs(dJ(x + t * d).dot(d)) <= m2 * abs(dJ(x).dot(d))
    return decroissance, courbure

def recul(x, d, t, J, dJ, m1, facteur):
    pente = dJ(x).dot(d)
    if not pente < 0:
        raise ValueError("d monte")
    for i in range(150):
        y = J(x + t * d)
        if math.isfinite(y) and y <= J(x) + m1 * t * pente:
            break
        t = t * facteur
    return t
