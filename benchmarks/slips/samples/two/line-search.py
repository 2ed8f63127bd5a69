import numpy as np

OR = (5**0.5 - 1) / 2


def nombre_d_or(gauche, droite, fonction, precision):
    pts = [droite - OR * (droite - gauche), gauche + OR * (droite - gauche)]
    val = [fonction(pts[0]), fonction(pts[1])]
    while droite - gauche > precision:
        if val[0] < val[1]:
            droite = pts[1]
            pts = [droite - OR * (droite - gauche), pts[0]]
            val = [fonction(pts[0]), val[0]]
        else:
            gauche = pts[0]
            pts = [pts[1], gauche + OR * (droite - gauche)]
            val = [val[1], fonction(pts[1])]
    return [gauche, droite]


def interpolation(a, b, c, fonction, nb_iter, precision):
    ya = fonction(a)
    yb = fonction(b)
    yc = fonction(c)
    n = 0
    while n < nb_iter:
        p = (b - a) * (yb - yc)
        q = (b - c) * (yb - ya)
        if p == q:
            return b
        numerateur = (b - a) * p - (b - c) * q
        sommet = b - numerateur / (2 * (p - q))
        if abs(sommet - b) <= precision:
            return b
        ys = fonction(sommet)
        if sommet > b and ys < yb:
            a, b, ya, yb = b, sommet, yb, ys
        elif sommet > b:
            c, yc = sommet, ys
        elif ys < yb:
            b, c, yb, yc = sommet, b, ys, yb
        else:
            a, ya = sommet, ys
        n += 1
    return b


def verifie_wolfe(pas, x, d, J, dJ, c1, c2):
    y = x + pas * d
    derivee = dJ(x) @ d
    armijo = J(y) <= J(x) + c1 * pas * derivee
    courbure = dJ(y) @ d >= c2 * derivee
    return armijo, courbure


def armijo_recul(x, d, J, dJ, pas_init, c1, facteur):
    derivee = dJ(x) @ d
    if derivee >= 0:
        raise ValueError("pas une direction de descente")
    Jx = J(x)
    pas = pas_init
    for _ in range(500):
        if J(x + pas * d) <= Jx + c1 * pas * derivee:
            break
        pas *= facteur
    return pas


def cherche_wolfe(x, d, J, dJ, pas_init, c1, c2):
    Jx = J(x)
    derivee = dJ(x) @ d
    mini, maxi = 0.0, None
    pas = pas_init
    for _ in range(300):
        if J(x + pas * d) > Jx + c1 * pas * derivee:
            maxi = pas
        elif dJ(x + pas * d) @ d < c2 * derivee:
            mini = pas
        else:
            return pas
        pas = 2 * pas if maxi is None else (mini + maxi) / 2
    return pas


def exemple(s):
    return np.exp(s) - 3 * s


print("section dorée :", nombre_d_or(0, 3, exemple, 1e-5))
print("valeur exacte :", np.log(3))
