import numpy as np
import numpy.linalg as la


def infini(v):
    return la.norm(v, np.inf) if v.size > 0 else 0.0


def controle(gradient, egal, jac_egal, inegal, jac_inegal, lambdas, mus):
    return {
        "stationnarite": infini(gradient + jac_egal.T @ lambdas + jac_inegal.T @ mus),
        "egalites": infini(egal),
        "inegalites": infini(inegal[inegal > 0]),
        "signe": infini(mus[mus < 0]),
        "complementarite": abs(mus @ inegal),
    }


def nature_du_point(hessienne, jac_egal, jac_inegal, mus, seuil):
    lignes = list(jac_egal) + [l for l, m in zip(jac_inegal, mus) if m > seuil]
    base = np.eye(len(hessienne))
    if lignes:
        base = la.qr(np.array(lignes).T, mode="complete")[0][:, len(lignes):]
    gamma = np.inf if base.size == 0 else la.eigvalsh(base.T @ hessienne @ base).min()
    verdict = "undecided"
    if gamma > seuil:
        verdict = "minimum"
    if gamma < -seuil:
        verdict = "not-minimum"
    return gamma, verdict


def sous_egalites(H, c, A, b):
    libre, Y = la.solve(H, -c), la.solve(H, A.T)
    lambdas = la.solve(A @ Y, A @ libre - b)
    return libre - Y @ lambdas, lambdas


def avec_penalite(eps, H, c, A, b):
    # système augmenté, mieux conditionné
    z = la.solve(np.block([[H, A.T], [A, -eps * np.eye(len(b))]]), np.hstack([-c, b]))
    return z[:len(c)], z[len(c):]
