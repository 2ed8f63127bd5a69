import numpy as np

def violations(grad, eq, jac_eq, ineq, jac_ineq, lam, mu):
    return {"stationnarite": np.abs(grad + jac_eq.T.dot(lam) + jac_ineq.T.dot(mu)).max(),
            "egalites": max([0] + [abs(v) for v in eq]),
            "inegalites": max([0] + list(ineq)),
            "signe": max([0] + list(-mu)),
            "complementarite": max([0] + list(abs(mu*ineq)))}

def nature_point(hess, jac_eq, jac_ineq, mu, tol=1e-9):
    B = np.concatenate((jac_eq, jac_ineq, np.zeros((1, len(hess)))))
    Z = np.linalg.svd(B)[2][np.linalg.matrix_rank(B):]
    courb = min(np.linalg.eigvalsh(Z @ hess @ Z.T)) if len(Z) else np.inf
    if abs(courb) <= tol:
        return courb, "undecided"
    return courb, ("minimum" if courb > 0 else "not-minimum")

def systeme_kkt(H, c, A, b):
    n = H.shape[0]
    K = np.zeros((n + len(A),) * 2)
    K[:n, :n], K[n:, :n], K[:n, n:] = H, A, A.T
    sol = np.linalg.solve(K, np.concatenate((-c, b)))
    return sol[:n], sol[n:]

def ensemble_actif(H, c, C, d, x, actives, itmax=200):
    actives = sorted(actives)
    for it in range(itmax):
        s, mult = systeme_kkt(H, H @ x + c, C[actives, :], np.zeros(len(actives)))
        if np.linalg.norm(s) <= 1e-9:
            neg = [j for j, m in zip(actives, mult) if m < 0]
            if not neg:
                break
            actives.remove(neg[0])
            continue
        t, bloque = 1, []
        for j in range(len(C)):
            if j not in actives and C[j] @ s > 0 and d[j] - C[j] @ x < t * (C[j] @ s):
                t, bloque = (d[j] - C[j] @ x) / (C[j] @ s), [j]
        x, actives = x + t * s, sorted(actives + bloque)
        print("x =", x, "W =", actives)
    mu = np.zeros(len(C))
    mu[actives] = mult
    return x, mu

def penalise(H, c, A, b, eps):
    # lambda = (Ax-b)/eps comme inconnue
    K = np.block([[H, A.T], [A, -eps * np.eye(len(b))]])
    return np.split(np.linalg.solve(K, np.concatenate((-c, b))), [len(c)])
