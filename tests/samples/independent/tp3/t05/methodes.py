"""Chaque méthode renvoie (succès, nombre d'itérations, liste des itérés)."""
from numpy import array
from numpy.linalg import norm, solve


def methode_gradient(f, df, x_init, rho, eps, n_max, adaptatif=False):
    x = array(x_init, dtype=float)
    iteres, cpt, longueur = [x], 0, 1.0
    while longueur > eps and cpt < n_max:
        g = df(x)
        if adaptatif:
            # le second test évite de boucler quand on est déjà au fond
            while not f(x - rho * g) < f(x) and rho * norm(g) > 1e-15:
                rho /= 2
        candidat = x - rho * g
        if adaptatif and f(candidat) > f(x):
            candidat = x
        longueur = norm(candidat - x)
        x = candidat
        iteres.append(x)
        cpt += 1
    return longueur <= eps, cpt, iteres


def methode_newton(df, d2f, x_init, eps, n_max):
    iteres, cpt, longueur = [array(x_init, dtype=float)], 0, 1.0
    while longueur > eps and cpt < n_max:
        x = iteres[-1]
        dx = solve(d2f(x), -df(x))
        iteres.append(x + dx)
        longueur = norm(dx)
        cpt += 1
    return longueur <= eps, cpt, iteres


def methode_mixte(f, df, d2f, x_init, rho, eps, n_max):
    _, n1, debut = methode_gradient(f, df, x_init, rho, 1e-3, n_max, adaptatif=True)
    succes, n2, fin = methode_newton(df, d2f, debut[-1], eps, n_max - n1)
    return succes, n1 + n2, debut + fin[1:]
