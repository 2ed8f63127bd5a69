# TP 3. Tout est fait avec des listes, numpy ne s'installait pas chez nous au début.
import math
import matplotlib.pyplot as plt


def valeurJ(pt):
    return pow(pt[0], 2) + 1.5 * pow(pt[1], 2) - 5 * math.sin(2 * pt[0] + pt[1]) + 5 * math.sin(pt[0] - pt[1])

def vecteurGradient(pt):
    [a, b] = pt
    return (2 * a - 10 * math.cos(2 * a + b) + 5 * math.cos(a - b),
            3 * b - 5 * math.cos(2 * a + b) - 5 * math.cos(a - b))

def matriceHessienne(pt):
    [a, b] = pt
    horsDiag = 10 * math.sin(2 * a + b) + 5 * math.sin(a - b)
    ligne1 = [2 + 20 * math.sin(2 * a + b) - 5 * math.sin(a - b), horsDiag]
    ligne2 = [horsDiag, 3 + 5 * math.sin(2 * a + b) - 5 * math.sin(a - b)]
    return [ligne1, ligne2]

def systeme2x2(M, s):
    det = M[0][0] * M[1][1] - M[0][1] * M[1][0]
    return [(s[0] * M[1][1] - s[1] * M[0][1]) / det, (M[0][0] * s[1] - M[1][0] * s[0]) / det]

def gradientPasFixe(nomFonction, nomDerivee, ptDepart, alpha, eps, nbMax):
    listePts = [list(ptDepart)]
    aConverge = False
    for i in range(nbMax):
        pt = listePts[i]
        g = nomDerivee(pt)
        suivant = [pt[k] - alpha * g[k] for k in range(len(pt))]
        listePts.append(suivant)
        aConverge = math.dist(pt, suivant) <= eps
        if aConverge or math.hypot(*suivant) > 1e100:  # sinon math.cos plante
            break
    return [aConverge, listePts[-1], len(listePts) - 1, listePts]

def methodeNewton(nomDerivee, nomHessienne, ptDepart, eps, nbMax):
    listePts = [list(ptDepart)]
    aConverge = False
    for i in range(nbMax):
        pt = listePts[i]
        d = systeme2x2(nomHessienne(pt), nomDerivee(pt))
        listePts.append([pt[0] - d[0], pt[1] - d[1]])
        aConverge = math.hypot(d[0], d[1]) <= eps
        if aConverge:
            break
    return [aConverge, listePts[-1], len(listePts) - 1, listePts]


graduations = [i / 10 for i in range(-40, 41)]
plt.contour(graduations, graduations, [[valeurJ([a, b]) for a in graduations] for b in graduations], 30)
for sortie in [gradientPasFixe(valeurJ, vecteurGradient, [-3, -3], 0.05, 1e-6, 100),
               methodeNewton(vecteurGradient, matriceHessienne, [-2, -0.5], 1e-6, 100)]:
    print("Convergence : %s, point : %s, itérations : %d" % tuple(sortie[:3]))
    plt.plot([p[0] for p in sortie[3]], [p[1] for p in sortie[3]], "o-")
plt.show()
