import numpy as np

# exo 1
def P(a, t):
    val = np.zeros_like(t) if isinstance(t, np.ndarray) else 0.0
    for ai in reversed(a):
        val = ai + t*val
    return val

# exo 2
def M(a):
    m = np.diag(np.ones(len(a)-2), -1)
    m[0] = -np.array(a[:-1])[::-1]
    return m

# exo 3
def nb_operations(n, m, p, q):
    gauche = 2*n*m*p + 2*n*p*q
    droite = 2*m*p*q + 2*n*m*q
    return {"(AB)C": gauche, "A(BC)": droite}

# exo 4
def strassen(A, B):
    pass  # pas eu le temps

print(np.linalg.eigvals(M([6, -5, 1])))
