import numpy as np
OR = (1 + np.sqrt(5))/2

def nombre_or(fonction, inf, sup, precision=1e-5):
    while sup - inf > precision:
        x1 = sup - (sup - inf)/OR
        x2 = inf + (sup - inf)/OR
        if fonction(x1) < fonction(x2):
            sup = x2
        else:
            inf = x1
    return [inf, sup]

def conditions(x, d, pas, f, gradf, m1=0.1, m2=0.7):
    p0 = np.dot(gradf(x), d)
    y = x + pas*d
    return bool(f(y) <= f(x) + m1*pas*p0), bool(np.dot(gradf(y), d) >= m2*p0)

def rebroussement(f, gradf, d, x, m1, pas, tau):
    if np.dot(gradf(x), d) >= 0:
        raise ValueError
    if conditions(x, d, pas, f, gradf, m1)[0]:
        return pas
    return rebroussement(f, gradf, d, x, m1, tau*pas, tau)

def pas_wolfe(x, d, pas, f, gradf, m1=0.1, m2=0.7):
    mini, maxi = 0, None
    for it in range(200):
        c = conditions(x, d, pas, f, gradf, m1, m2)
        if c == (True, True):
            break
        if c[0]:
            mini = pas
        else:
            maxi = pas
        pas = 2*pas if maxi is None else (mini + maxi)/2
    return pas, it

print(nombre_or(lambda s: np.exp(s) - 3*s, 0, 3))
print(pas_wolfe(np.ones(2), -np.ones(2), 1e-3, lambda x: x@x, lambda x: 2*x))
