import numpy


def horner(a, x):
    coefs = numpy.array(a, dtype=float)
    points = numpy.asarray(x, dtype=float)
    valeur = numpy.zeros_like(points)
    for c in coefs[::-1]:
        valeur *= points
        valeur += c
    return float(valeur) if valeur.ndim == 0 else valeur


def companion(a):
    coefs = list(a)
    inverse = -1 / coefs.pop()
    d = len(coefs)
    lignes = [[c * inverse for c in reversed(coefs)]]
    return lignes + [[int(i == j) for j in range(d)] for i in range(d - 1)]


def chain_cost(n, m, p, q):
    cout = lambda *tailles: 2 * numpy.prod(tailles)
    return [cout(n, m, p) + cout(n, p, q), cout(m, p, q) + cout(n, m, q)]


def blocs(M):
    return [bloc.astype(float) for moitie in numpy.vsplit(M, 2) for bloc in numpy.hsplit(moitie, 2)]


def strassen(A, B, multiply, leaf=1):
    """Variante de Winograd."""
    n = len(A)
    if n > leaf:
        a, b, c, d = blocs(A)
        e, f, g, h = blocs(B)
        s1, t1 = c + d, f - e
        s2, t2 = s1 - a, h - t1
        couples = [(a, e), (b, g), (b - s2, h), (d, t2 - g), (s1, t1), (s2, t2), (a - c, h - f)]
        p1, p2, p3, p4, p5, p6, p7 = [strassen(X, Y, multiply=multiply, leaf=leaf) for X, Y in couples]
        u = p1 + p6
        C = numpy.empty((n, n))
        m = n // 2
        C[:m, :m] = p1 + p2
        C[:m, m:] = u + p5 + p3
        C[m:, :m] = u + p7 - p4
        C[m:, m:] = u + p7 + p5
        return C
    return multiply(A.copy(), B.copy())


print("p(2) =", horner([1, 2, 3], 2.0), "attendu :", numpy.polyval([3, 2, 1], 2.0))
print(numpy.linalg.eigvals(companion([2, -3, 1])))
