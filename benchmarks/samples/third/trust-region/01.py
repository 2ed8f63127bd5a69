# Régions de confiance
# (la partie dogleg vient du TD, on l'a laissée pour la comparaison)
import numpy as np
import matplotlib.pyplot as plt
from numpy.linalg import norm

def rosenbrock(x): return 100*(x[1]-x[0]**2)**2+(1-x[0])**2
def grad_ros(x): return np.array([-400*x[0]*(x[1]-x[0]**2)+2*(x[0]-1), 200*(x[1]-x[0]**2)])
def hess_ros(x): return np.array([[1200*x[0]**2-400*x[1]+2, -400*x[0]], [-400*x[0], 200]])

def m(g, H, s):
    return g@s+.5*s@H@s

def cauchy(g, H, delta):
    if norm(g) == 0:
        return np.zeros(len(g))
    t = delta/norm(g)
    if g@H@g > 0:
        t = min(t, g@g/(g@H@g))
    return -t*g

def verif_cauchy(g, H, delta):
    return -m(g, H, cauchy(g, H, delta)) >= .5*norm(g)*min(norm(g)/(1+norm(H, 2)), delta)

def bord(s, p, delta):
    a, b, c = p@p, s@p, s@s-delta**2
    rac = np.sqrt(b*b-a*c)
    return (-b-rac)/a, (-b+rac)/a

def dogleg(g, H, delta):
    sc = cauchy(g, H, delta)
    if np.linalg.eigvalsh(H)[0] <= 0 or norm(sc) >= .999*delta:
        return sc
    sn = -np.linalg.solve(H, g)
    if norm(sn) <= delta:
        return sn
    return sc+bord(sc, sn-sc, delta)[1]*(sn-sc)

def steihaug(g, H, delta, tol=1e-6):
    s, r, p = np.zeros(len(g)), g, -g
    for j in range(len(g)):
        if norm(r) <= tol*norm(g):
            return s
        kappa = p@H@p
        if kappa <= 0:
            return s+bord(s, p, delta)[1]*p
        alpha = r@r/kappa
        if norm(s+alpha*p) >= delta:
            return s+bord(s, p, delta)[1]*p
        s = s+alpha*p
        rp = r+alpha*H@p
        p = -rp+(rp@rp)/(r@r)*p
        r = rp
    return s

# def rayon(delta, rho):
#     if rho < .25: return delta/4
#     if rho > .75: return 2*delta
#     return delta
def rayon(delta, rho, ns):
    if rho < .1:
        return delta/4
    if rho >= .75 and ns >= .99*delta:
        return 2*delta
    return delta

rayons = []   # pour le dessin

def RC(f, grad, hess, x0, delta, tol, nmax, sous_pb=steihaug):
    x = np.array(x0, float)
    chemin, rhos = [x], []
    rayons.clear()
    while norm(grad(x)) > tol and len(rhos) < nmax:
        g, H = grad(x), hess(x)
        s = sous_pb(g, H, delta)
        rho = (f(x)-f(x+s))/-m(g, H, s)
        if rho >= .1:
            x = x+s
        rayons.append(delta)
        delta = rayon(delta, rho, norm(s))
        chemin.append(x); rhos.append(rho)
    return np.array(chemin), rhos, norm(grad(x)) <= tol

def dessine(chemin):
    ax = plt.gca()
    for c, r in list(zip(chemin, rayons))[:10]:
        ax.add_patch(plt.Circle(c, r, fill=False))
    ax.plot(chemin[:, 0], chemin[:, 1], '.-')
    plt.show()

def bilan(solveurs, nmax):
    for sp in solveurs:
        c, rhos, ok = RC(rosenbrock, grad_ros, hess_ros, [-1.2, 1], 1, 1e-6, nmax, sp)
        print(sp.__name__, len(rhos), "refus :", sum(r < .1 for r in rhos), ok)
    return c

print(verif_cauchy(np.array([1., 2]), np.diag([1., -3]), .5))
dessine(bilan([cauchy, dogleg, steihaug], 100))
