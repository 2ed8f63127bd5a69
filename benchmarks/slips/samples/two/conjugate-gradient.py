import numpy as np


def ps(u, v):
    return float(np.sum(u * v))


def resout_gc(produit, second_membre, depart, n_max, epsilon):
    """renvoie la solution et le tableau des itérés"""
    sol = depart.astype(float)
    residu = produit(sol) - second_membre
    direc = -residu
    carre = ps(residu, residu)
    iteres = [sol.copy()]
    for _ in range(n_max):
        if np.sqrt(carre) <= epsilon:
            break
        w = produit(direc)
        pas = carre / ps(w, direc)
        sol += pas * direc
        residu = residu + pas * w
        nouveau_carre = ps(residu, residu)
        direc = nouveau_carre / carre * direc - residu
        carre = nouveau_carre
        iteres.append(sol.copy())
    return sol, np.array(iteres)


def resout_gcp(produit, second_membre, depart, precond, n_max, epsilon):
    sol = depart.astype(float)
    residu = produit(sol) - second_membre
    z = precond(residu)
    direc = -z
    gamma = ps(residu, z)
    iteres = [sol.copy()]
    for _ in range(n_max):
        if np.sqrt(ps(residu, residu)) <= epsilon:
            break
        w = produit(direc)
        pas = gamma / ps(w, direc)
        sol += pas * direc
        residu = residu + pas * w
        z = precond(residu)
        nouveau_gamma = ps(residu, z)
        direc = nouveau_gamma / gamma * direc - z
        gamma = nouveau_gamma
        iteres.append(sol.copy())
    return sol, np.array(iteres)


def coef_fletcher(g_new, g):
    return (np.linalg.norm(g_new) / np.linalg.norm(g)) ** 2


def coef_polak(g_new, g):
    return ps(g_new, g_new - g) / ps(g, g)


def minimise_gc(depart, gradient, recherche, coef, n_max, epsilon, periode=None):
    sol = depart.astype(float)
    iteres = [sol.copy()]
    g_prec = None
    for k in range(n_max):
        g = gradient(sol)
        if np.sqrt(ps(g, g)) <= epsilon:
            break
        if k == 0 or (periode is not None and k % periode == 0):
            direc = -g
        else:
            direc = coef(g, g_prec) * direc - g
        if ps(g, direc) >= 0:
            direc = -g
        sol = sol + recherche(sol, direc) * direc
        iteres.append(sol.copy())
        g_prec = g
    return sol, np.array(iteres)
