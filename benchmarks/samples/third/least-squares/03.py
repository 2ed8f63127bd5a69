from numpy import array, exp, ones_like, stack, isfinite
from numpy.linalg import svd, norm


def decroissance(t, y, theta):
    A, k, fond = theta
    E = exp(-k * t)
    return A * E + fond - y, stack((E, -t * E, ones_like(E)), axis=1)


def pas_gn(J, r):
    U, S, Vt = svd(J, full_matrices=False)
    garde = S > 1e-12 * S[0]
    return -Vt[garde].T @ (U[:, garde].T @ r / S[garde])


def ajuste(residual, jacobian, theta0, tol, max_iter, armijo=False):
    """armijo=False : partie 3 ; armijo=True : partie 4"""
    theta = array(theta0, dtype=float)
    parcours = [theta]
    while len(parcours) <= max_iter:
        r, J = residual(theta), jacobian(theta)
        g = J.T @ r
        if norm(g) <= tol:
            break
        d, sigma = pas_gn(J, r), 1.0
        if armijo:
            for _ in range(60):
                essai = residual(theta + sigma * d)
                if isfinite(essai).all() and essai @ essai / 2 <= r @ r / 2 + 1e-4 * sigma * (g @ d):
                    break
                sigma /= 2
        theta = theta + sigma * d
        parcours.append(theta)
    return theta, parcours
