import numpy

def valeur_polynome(liste, point):
    if isinstance(liste, numpy.ndarray):
        liste = liste.tolist()
    liste.reverse()
    acc = 0 * point
    for coefficient in liste:
        acc = acc * point + coefficient
    return acc

def matrice_associee(liste):
    degre = len(liste) - 1
    mat = numpy.zeros((degre, degre))
    for i in range(degre):
        mat[0][i] = -liste[-2 - i] / liste[-1]
        if i > 0:
            mat[i][i - 1] = 1
    return mat

def comparer(n, m, p, q):
    ab, bc = 2 * n * m * p, 2 * m * p * q
    return ab + 2 * n * p * q, bc + 2 * n * m * q

def winograd(taille_min, multiplier, X, Y):
    k = X.shape[0] // 2
    if X.shape[0] <= taille_min:
        return multiplier(X, Y)
    def r(U, V):
        return winograd(taille_min, multiplier, U, V)
    a, b, c, d = X[:k, :k], X[:k, k:], X[k:, :k], X[k:, k:]
    A, C, B, D = Y[:k, :k], Y[:k, k:], Y[k:, :k], Y[k:, k:]
    t = r(a, A)
    u = r(c - a, C - D)
    v = r(c + d, C - A)
    w = t + r(c + d - a, A + D - C)
    return numpy.block([[t + r(b, B), w + v + r(a + b - c - d, D)],
                        [w + u + r(d, B + C - A - D), w + u + v]])
