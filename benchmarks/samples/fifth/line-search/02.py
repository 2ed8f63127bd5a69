import numpy as np

def section_or(fct, borne_inf, borne_sup, eps=1e-6):
    t = (5**0.5 - 1)/2
    while borne_sup - borne_inf > eps:
        L = borne_sup - borne_inf
        if fct(borne_sup - t*L) < fct(borne_inf + t*L):
            borne_sup = borne_inf + t*L
        else:
            borne_inf = borne_sup - t*L
    return [borne_inf, borne_sup]

def conditions(alpha, x, d, f, df, m1, m2):
    armijo = f(x + alpha*d) <= f(x) + m1*alpha*np.dot(df(x), d)
    courbure = np.dot(df(x + alpha*d), d) >= m2*np.dot(df(x), d)
    return bool(armijo), bool(courbure)

def armijo(alpha, x, d, f, df, m1, beta):
    if np.dot(df(x), d) >= 0:
        raise ValueError
    while f(x + alpha*d) > f(x) + m1*alpha*np.dot(df(x), d):
        alpha = beta*alpha
    return alpha

def fletcher_lemarechal(alpha, x, d, f, df, m1, m2):
    g, dr = 0, None
    for it in range(200):
        c = conditions(alpha, x, d, f, df, m1, m2)
        if not c[0]:
            dr = alpha
        elif not c[1]:
            g = alpha
        else:
            break
        alpha = 2*alpha if dr is None else (g + dr)/2
    return alpha, it

print(section_or(lambda s: np.exp(s) - 3*s, 0, 3))
