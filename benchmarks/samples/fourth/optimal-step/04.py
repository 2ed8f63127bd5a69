import math
import numpy as np

def gradientOptimal(matA, vecB, xDepart, tolerance, iterMax):
    listeX = [np.array(xDepart, dtype=float)]
    while True:
        direction = -matA.dot(listeX[-1]) - vecB
        carre = direction.dot(direction)
        if carre <= tolerance:
            return listeX, True
        if len(listeX) > iterMax:
            return listeX, False
        sigma = carre / matA.dot(direction).dot(direction)
        listeX.append(listeX[-1] + sigma * direction)

def tauxTheorique(matA, reduction):
    valeurs = sorted(np.linalg.eigh(matA)[0])
    kappa = valeurs[-1] / valeurs[0]
    if kappa == 1:
        return 0, 1
    rho = 1 - 2 / (kappa + 1)
    return rho, math.ceil(math.log(reduction, rho * rho))

# Parties 3 et 4 : mon binôme devait les faire
