# TP optimisation sous contraintes
import numpy as np
import numpy.linalg as la


def pire(valeurs):
    return float(max([0.0] + list(valeurs)))


def kkt_residuals(grad_f, h, jac_h, g, jac_g, lam, mu):
    v = grad_f.copy()
    for coef, ligne in zip(list(lam) + list(mu), list(jac_h) + list(jac_g)):
        v += coef * ligne
    return [pire(abs(v)), pire(abs(h)), pire(g), pire(-mu), pire(abs(a * b) for a, b in zip(mu, g))]


def noyau(lignes, n):
    # les lignes sont indépendantes : on complète par une QR
    if len(lignes) == 0:
        return np.identity(n)
    Q, _ = la.qr(np.array(lignes).T, mode="complete")
    return Q[:, len(lignes):]


def second_order(hess_L, jac_h, jac_g, mu, tol=1e-8):
    lignes = list(jac_h) + [jac_g[j] for j in range(mu.size) if mu[j] > tol]
    V = noyau(lignes, hess_L.shape[0])
    gamma = float(min(la.eigvals(V.T.dot(hess_L).dot(V)).real)) if V.size else float("inf")
    if abs(gamma) <= tol:
        verdict = "undecided"
    else:
        verdict = "minimum" if gamma > 0 else "not-minimum"
    return gamma, verdict


def equality_qp(H, c, A, b):
    # méthode du noyau
    if b.size == 0:
        return -la.inv(H).dot(c), np.array([])
    pseudo = la.pinv(A)
    x = pseudo.dot(b)
    Z = noyau(A, c.size)
    if Z.size:
        x = x - Z @ la.inv(Z.T @ H @ Z) @ Z.T @ (H @ x + c)
    return x, -pseudo.T @ (H @ x + c)


def active_set(H, c, C, d, x0, working0, solve_qp):
    m = C.shape[0]
    actif = np.array([j in working0 for j in range(m)], dtype=bool)
    x = np.asarray(x0) + 0.0
    history = []
    for _ in range(10000):
        history.append([x, np.flatnonzero(actif).tolist()])
        s, lam = solve_qp(H, c + H.dot(x), C[actif, :], 0 * d[actif])
        mu = np.zeros(m)
        mu[actif] = lam
        if la.norm(s) > 1e-9:
            pente, marge = C.dot(s), np.maximum(d - C.dot(x), 0)
            t, j = min([(1.0, -1)] + [(marge[i] / pente[i], i) for i in np.flatnonzero(~actif & (pente > 0))])
            x = x + t * s
            if t < 1:
                actif[j] = True
        elif (mu < 0).any():
            actif[mu.argmin()] = False
        else:
            break
    return x, mu, history


def quadratic_penalty(H, c, A, b, epsilon):
    # on garde lambda comme inconnue : A x - epsilon lambda = b
    K = np.vstack((np.hstack((H, A.T)), np.hstack((A, -epsilon * np.eye(b.size)))))
    z = la.solve(K, np.r_[-c, b])
    return z[: c.size], z[c.size:]


C_test = np.array([[-1.0, 0], [0, -1], [1, 0], [1, 2]])
for u in (0, 0.5, 2):
    sol, prix, hist = active_set(2 * np.eye(2), np.array([-2.0, -4]), C_test, np.array([0, 0, 2, 4.0 + u]), np.array([0, 0]), [0, 1], equality_qp)
    print("u =", u, ": x =", sol, ", mu =", prix, "en", len(hist), "itérations")
