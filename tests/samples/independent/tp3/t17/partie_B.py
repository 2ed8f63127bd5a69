import numpy as np
from scipy.linalg import lu_factor, lu_solve
from partie_A import deriv, dessin

def deriv2(P):
    m, n = np.sin(2*P[0]+P[1]), np.sin(P[0]-P[1])
    return np.array([2+20*m-5*n, 10*m+5*n, 10*m+5*n, 3+5*m-5*n]).reshape(2, 2)

# même nom que dans la partie A mais ici c'est Newton
def recherche(deriv, deriv2, P0, prec, limite):
    P = np.array(P0, float)
    memoire = P.reshape(1, 2)
    tours = 0
    while True:
        if tours >= limite:
            return tours, False, memoire
        saut = lu_solve(lu_factor(deriv2(P)), deriv(P))
        P = P - saut
        memoire = np.vstack([memoire, P])
        tours += 1
        if np.sqrt(saut @ saut) <= prec:
            return tours, True, memoire

for P0 in (0, 1), (0, 0), (-1, 0):
    tours, fini, memoire = recherche(deriv, deriv2, P0, 1e-5, 40)
    print(P0, "->", memoire[-1], tours, fini)
    dessin(memoire)
