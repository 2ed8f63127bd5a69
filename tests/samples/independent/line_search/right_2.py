import math

OR = (1 + math.sqrt(5)) / 2


def golden_section(phi, a, b, tol=1e-6):
    if b - a <= tol:
        return [a, b]
    gauche = droite = None  # couples (point, valeur), calculés au dernier moment
    while b - a > tol:
        if droite is None:
            t = a + (b - a) / OR
            droite = (t, phi(t))
        if gauche is None:
            t = a + (b - a) / OR**2
            gauche = (t, phi(t))
        if gauche[1] <= droite[1]:
            b, gauche, droite = droite[0], None, gauche
        else:
            a, gauche, droite = gauche[0], droite, None
    return [a, b]


def parabolic_search(phi, a, b, c, tol=1e-6, max_iter=100):
    val = {t: phi(t) for t in (c, b, a)}
    n = 0
    while n < max_iter:
        n += 1
        p, q = (b - a) * (val[b] - val[c]), (b - c) * (val[b] - val[a])
        if p - q == 0:
            break
        u = 0.5 * ((a + b) * p - (b + c) * q) / (p - q)
        if abs(b - u) <= tol:
            break
        val[u] = phi(u)
        points = sorted([a, b, c, u])
        i = points.index(u if val[u] <= val[b] else b)
        a, b, c = points[i - 1:i + 2]
    print("minimum", phi(b), "en", n, "itérations")
    return b


def restriction(f, grad, x, d):
    return (lambda s: float(f(x + s * d))), (lambda s: float(sum(g * e for g, e in zip(grad(x + s * d), d))))


def wolfe_conditions(f, grad, x, d, sigma, c1=1e-4, c2=0.9):
    phi, dphi = restriction(f, grad, x, d)
    return [phi(sigma) - phi(0) <= c1 * sigma * dphi(0), dphi(sigma) - c2 * dphi(0) >= 0]


def backtracking(f, grad, x, d, sigma0=1.0, rho=0.5, c1=1e-4):
    phi, dphi = restriction(f, grad, x, d)
    if not dphi(0) < 0:
        raise ValueError
    for k in range(101):
        pas = sigma0 * rho**k
        valeur = phi(pas)
        if math.isfinite(valeur) and valeur <= phi(0) + c1 * pas * dphi(0):
            return pas
    raise RuntimeError("plus de 100 réductions")


def wolfe_search(f, grad, x, d, sigma0=1.0, c1=1e-4, c2=0.9):
    phi, dphi = restriction(f, grad, x, d)
    f0, p0 = phi(0), dphi(0)
    court, long, pas = 0.0, None, sigma0
    for _ in range(450):
        if phi(pas) > f0 + c1 * pas * p0:
            long = pas
        elif dphi(pas) < c2 * p0:
            court = pas
        else:
            break
        pas = 10 * pas if long is None else court + (long - court) / 3
    return pas


print(golden_section(lambda s: math.exp(s) - 3 * s, 0, 3), math.log(3))
