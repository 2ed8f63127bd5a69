import numpy as np

def verifie_KKT(gradf, h, g, Jh, Jg, lamb, mu):
    r1 = max(abs(gradf + lamb.dot(Jh) + mu.dot(Jg)))
    r2 = max(abs(h))
    r3 = max(max(g), 0)
    r4 = max(-min(mu), 0)
    r5 = max(abs(mu*g))
    return [r1, r2, r3, r4, r5]

def lagrange(Q, q, A, b):
    n = Q.shape[0]
    K = np.zeros((n + len(b), n + len(b)))
    K[:n, :n] = Q; K[n:, :n] = A; K[:n, n:] = A.T
    sol = np.linalg.solve(K, np.concatenate((-q, b)))
    return sol[:n], sol[n:]

def ensemble_actif(Q, q, C, d, x, I):
    I = sorted(I); histo = []
    for it in range(500):
        histo.append((x, list(I)))
        s, m = lagrange(Q, Q.dot(x) + q, C[I, :], np.zeros(len(I)))
        if np.linalg.norm(s) > 1e-9:
            t, bloque = 1, None
            for j in range(len(d)):
                if j not in I and C[j].dot(s) > 0 and (d[j] - C[j].dot(x))/C[j].dot(s) < t:
                    t, bloque = (d[j] - C[j].dot(x))/C[j].dot(s), j
            x = x + t*s
            if bloque is not None:
                I = sorted(I + [bloque])
        else:
            negatifs = [j for j, v in zip(I, m) if v < 0]
            if not negatifs:
                break
            I.remove(negatifs[0])
    return x, np.array([m[I.index(j)] if j in I else 0. for j in range(len(d))]), histo

def penalisation(Q, q, A, b, epsilon):
    x = np.linalg.solve(epsilon*Q + A.T.dot(A), A.T.dot(b) - epsilon*q)
    return x, (A.dot(x) - b)/epsilon
