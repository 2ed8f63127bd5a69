from numpy import array, sin, cos
from numpy.linalg import norm, solve


def cout(p):
    return p[0] ** 2 + 1.5 * p[1] ** 2 - 5 * sin(2 * p[0] + p[1]) + 5 * sin(p[0] - p[1])


def derivee(p):
    ca = cos(2 * p[0] + p[1])
    cb = cos(p[0] - p[1])
    return array([2 * p[0] - 10 * ca + 5 * cb,
                  3 * p[1] - 5 * ca - 5 * cb])


def hessienne(p):
    sa = sin(2 * p[0] + p[1])
    sb = sin(p[0] - p[1])
    return array([[2 + 20 * sa - 5 * sb, 10 * sa + 5 * sb],
                  [10 * sa + 5 * sb, 3 + 5 * sa - 5 * sb]])


def descente(depart, fonction, grad, pas, itermax=1000, tol=1e-6):
    points = [array(depart, dtype=float)]
    succes = False
    for k in range(itermax):
        p = points[-1]
        points.append(p - pas * grad(p))
        if norm(points[-1] - points[-2]) <= tol:
            succes = True
            break
    return {"point": points[-1], "iterations": len(points) - 1, "converge": succes, "chemin": points}


def descente_adaptee(depart, fonction, grad, pas, itermax=1000, tol=1e-6):
    p = array(depart, dtype=float)
    points = [p]
    valeur = fonction(p)
    succes = False
    while len(points) <= itermax:
        candidat = p - pas * grad(p)
        ecart = norm(candidat - p)
        nouvelle = fonction(candidat)
        if nouvelle < valeur:
            p = candidat
            valeur = nouvelle
            points.append(p)
            pas = pas * 1.1
        else:
            pas = pas / 2
        if ecart <= tol or pas == 0:
            succes = True
            break
    return {"point": p, "iterations": len(points) - 1, "converge": succes, "chemin": points}


def methode_newton(depart, grad, hess, itermax=100, tol=1e-10):
    points = [array(depart, dtype=float)]
    succes = False
    for k in range(itermax):
        p = points[-1]
        saut = solve(hess(p), grad(p))
        points.append(p - saut)
        if norm(saut) <= tol:
            succes = True
            break
    return {"point": points[-1], "iterations": len(points) - 1, "converge": succes, "chemin": points}


def methode_mixte(depart, fonction, grad, hess, pas, itermax=1000, tol=1e-10):
    approche = descente_adaptee(depart, fonction, grad, pas, itermax, 1e-4)
    finition = methode_newton(approche["point"], grad, hess, itermax, tol)
    points = approche["chemin"] + finition["chemin"][1:]
    return {"point": points[-1], "iterations": len(points) - 1, "converge": finition["converge"], "chemin": points}
