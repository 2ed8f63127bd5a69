import numpy as np
VERBEUX = False

class Rosenbrock:
    def val(self, x): return 100*(x[1]-x[0]**2)**2 + (1-x[0])**2
    def grad(self, x): return np.array([400*x[0]**3 - 400*x[0]*x[1] + 2*x[0] - 2, 200*x[1] - 200*x[0]**2])
    def hess(self, x): return np.array([[1200*x[0]**2 - 400*x[1] + 2, -400*x[0]], [-400*x[0], 200.]])

def long(v): return float(np.sqrt(v @ v))
def modele(s, g, H): return s @ (g + H @ s/2)

def force_brute(g, H, delta):
    """vérif en dimension 2 : on balaie le disque"""
    pts = [r*np.array([np.cos(a), np.sin(a)]) for r in np.linspace(0, delta, 6) for a in np.linspace(0, 6.28, 24)]
    return min(pts, key=lambda s: modele(s, g, H))

def etape1(g, H, delta):
    if long(g) == 0: return np.zeros_like(g)
    u = g/long(g); c = u @ H @ u
    return -u*(long(g)/c if c*delta > long(g) else delta)

def dogleg(g, H, delta):
    # hors sujet, vient du livre de Nocedal
    sn, sc = -np.linalg.solve(H, g), etape1(g, H, delta)
    if long(sn) <= delta: return sn
    if long(sc) >= 0.999*delta: return sc
    return sc + racines(sc, sn-sc, delta)[1]*(sn-sc)

def racines(s, p, delta):
    return sorted(np.roots([p @ p, 2*s @ p, s @ s - delta**2]).real)

def etape2(g, H, delta, tol=1e-10):
    s, r, p = np.zeros(g.shape), g, -g
    for j in range(g.size):
        if long(r) <= tol: return s
        Hp = H @ p
        if Hp @ p <= 0:
            s1, s2 = [s + t*p for t in racines(s, p, delta)]
            return s1 if modele(s1, g, H) < modele(s2, g, H) else s2
        al = (r @ r)/(Hp @ p)
        if long(s + al*p) >= delta: return s + racines(s, p, delta)[1]*p
        s, rp = s + al*p, r + al*Hp
        p, r = (rp @ rp)/(r @ r)*p - rp, rp
    return s

def resoudre(pb, x0, delta=1., tol=1e-6, kmax=100):
    x = np.array(x0, dtype=float); journal = []
    for k in range(kmax):
        g, H = pb.grad(x), pb.hess(x)
        if long(g) <= tol: break
        s = etape2(g, H, delta)
        # s = etape1(g, H, delta)    # 10000 itérations et plus...
        rho = (pb.val(x) - pb.val(x+s))/(-modele(s, g, H))
        journal.append({"k": k, "delta": delta, "rho": rho})
        if rho < 0.1:
            delta *= 0.25
        else:
            x = x + s
            if rho >= 0.75 and long(s) >= 0.99*delta: delta *= 2
        if VERBEUX: print(journal[-1])
    return x, journal, long(pb.grad(x)) <= tol

def refus(journal):
    return [l["k"] for l in journal if l["rho"] < 0.1]

g, H = np.array([1., 2]), np.array([[3., 1], [1, 1]])
for meth in (etape1, etape2, dogleg, force_brute):
    print(meth.__name__, modele(meth(g, H, 1.5), g, H))
x, journal, ok = resoudre(Rosenbrock(), (-1.2, 1))
print(x, ok, len(journal), "refusés :", refus(journal))
