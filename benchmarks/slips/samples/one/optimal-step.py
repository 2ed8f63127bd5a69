import numpy as np
import numpy.linalg as la


def pas_optimal_quadratique(A, b, x0, tol, max_iter):
    x = np.array(x0, dtype=float)
    traj = [x]
    d = -(A @ x + b)
    while la.norm(d) > tol and len(traj) <= max_iter:
        sigma = la.norm(d) ** 2 / np.dot(A @ d, d)
        x = x + sigma * d
        traj.append(x)
        d = -(A @ x + b)
    return traj, la.norm(d) <= tol


def taux_garanti(A, reduction):
    vp = la.eigvalsh(A)
    kappa = vp.max() / vp.min()
    rho = (kappa - 1) / (kappa + 1)
    k = 1
    if rho > 0:
        k = max(1, int(np.ceil(np.log(reduction) / (2 * np.log(rho)))))
    return rho, k


def pas_exact(f, grad, x, d, tol):
    def dphi(s):
        return np.dot(grad(x + s * d), d)

    seuil = tol * abs(dphi(0))
    gauche, droite = 0.0, 1.0
    while dphi(droite) < 0:
        gauche = droite
        droite = 2 * droite
    for i in range(200):
        milieu = (gauche + droite) / 2
        pente = dphi(milieu)
        if abs(pente) <= seuil:
            break
        if pente > 0:
            droite = milieu
        else:
            gauche = milieu
    return milieu


def descente_pas_optimal(grad, step, x0, tol, max_iter):
    x = np.array(x0, dtype=float)
    traj = [x]
    d = -grad(x)
    while la.norm(d) > tol and len(traj) <= max_iter:
        sigma = step(x, d)
        x = x + sigma * d
        traj.append(x)
        d = -grad(x)
    return traj, la.norm(d) <= tol
