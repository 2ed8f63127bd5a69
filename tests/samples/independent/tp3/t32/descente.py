import numpy as np
import matplotlib.pyplot as plt


def altitude(pos):
    est, nord = pos
    return est**2 + 1.5*nord**2 - 5*np.sin(2*est + nord) + 5*np.sin(est - nord)


def gradient_altitude(pos):
    est, nord = pos
    commun = 5*np.cos(2*est + nord)
    return np.array([2*est - 2*commun + 5*np.cos(est - nord), 3*nord - commun - 5*np.cos(est - nord)])


def hessien_altitude(pos):
    est, nord = pos
    i, j = 5*np.sin(2*est + nord), 5*np.sin(est - nord)
    return np.array([[4*i - j, 2*i + j], [2*i + j, i - j]]) + np.diag((2, 3))


def marche_gradient(f, grad, *, depart, pas, precision=1e-4, iter_max=300):
    pos = np.array(depart, float)
    sentier, dist = [pos], 1
    while dist > precision and len(sentier) - 1 < iter_max:
        direction = -grad(pos)/np.linalg.norm(grad(pos))   # direction de descente
        pos = pos + pas*direction
        dist = np.linalg.norm(pos - sentier[-1])
        sentier.append(pos)
    return {"arrivee": pos, "n": len(sentier) - 1, "convergence": dist <= precision, "sentier": sentier}


def marche_newton(grad, hessien, *, depart, precision=1e-4, iter_max=20):
    pos = np.array(depart, float)
    sentier, dist = [pos], 1
    while dist > precision and len(sentier) - 1 < iter_max:
        ecart = np.dot(hessien(pos), -grad(pos))   # H . dX = -grad
        pos = pos + ecart
        dist = np.linalg.norm(ecart)
        sentier.append(pos)
    return {"arrivee": pos, "n": len(sentier) - 1, "convergence": dist <= precision, "sentier": sentier}


rando = marche_gradient(altitude, gradient_altitude, depart=(1, 2), pas=0.02)
print(rando["arrivee"], rando["n"], rando["convergence"])
# on arrive au bon endroit mais ça oscille un tout petit peu
essai = marche_newton(gradient_altitude, hessien_altitude, depart=(0, 1))
print(essai["arrivee"], essai["convergence"])
# Newton diverge car J n'est pas convexe
plan = np.mgrid[-2:3:70j, -1:4:70j]
plt.contour(*plan, altitude(plan), 18)
plt.plot(*np.array(rando["sentier"]).T)
plt.show()
