# TP3 partie A seulement
from numpy import *
from matplotlib.pyplot import *


def J(a, b):
    resultat = a**2 + 1.5*b**2 - 5*sin(2*a + b) + 5*sin(a - b)
    return resultat


def derivees(a, b):
    da = 2*a - 10*cos(2*a + b) + 5*cos(a - b)
    db = 3*b - 5*cos(2*a + b) - 5*cos(a - b)
    return [da, db]


def trouver_min(J, derivees, a, b, alpha, epsilon, maxi):
    segments = [(a, b)]
    nb = 0
    deplacement = 1
    while deplacement > epsilon and nb < maxi:
        ancien_a = a
        ancien_b = b
        # on avance sur chaque coordonnée
        a = a - alpha*derivees(a, b)[0]
        b = b - alpha*derivees(a, b)[1]
        deplacement = sqrt((a - ancien_a)**2 + (b - ancien_b)**2)
        segments.append((a, b))
        nb = nb + 1
    if deplacement <= epsilon:
        reponse = "oui"
    else:
        reponse = "non"
    return reponse, nb, segments


AA, BB = meshgrid(linspace(-4, 4, 200), linspace(-4, 4, 200))
contour(AA, BB, J(AA, BB), 40)
for a, b in [(1, 3), (-3, 0), (3, -3)]:
    reponse, nb, segments = trouver_min(J, derivees, a, b, 0.02, 0.0001, 400)
    print("A convergé :", reponse, "/ itérations :", nb, "/ solution :", segments[-1])
    S = array(segments)
    plot(S[:, 0], S[:, 1], "k")
    plot(a, b, "ro")
    plot(S[-1, 0], S[-1, 1], "go")
show()
