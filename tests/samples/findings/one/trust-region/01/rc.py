import numpy as np
import matplotlib.pyplot as plt
nrm = np.linalg.norm

f = lambda x: 100*(x[1]-x[0]**2)**2 + (1-x[0])**2
df = lambda x: np.array([-400*x[0]*(x[1]-x[0]**2) - 2*(1-x[0]), 200*(x[1]-x[0]**2)])
d2f = lambda x: np.array([[1200*x[0]**2-400*x[1]+2, -400*x[0]], [-400*x[0], 200.]])

def truncated_cg(g, H, radius, tol=1e-8):
    s, r, p = 0*g, g, -g
    for _ in g:
        if nrm(r) <= tol*nrm(g): break
        k = p@H@p
        if k <= 0 or nrm(s + r@r/k*p) >= radius:
            q = np.sqrt((s@p)**2 + (p@p)*(radius**2 - s@s))
            c = [s + (e*q - s@p)/(p@p)*p for e in (1, -1)]
            return c[0] if k > 0 else min(c, key=lambda v: g@v + v@H@v/2)
        a = r@r/k
        s, r2 = s + a*p, r + a*H@p
        p, r = -r2 + r2@r2/(r@r)*p, r2
    return s

def next_radius(radius, rho, step_norm):
    if rho < .1: return radius/4
    return 2*radius if rho >= .75 and step_norm >= .99*radius else radius

def trust_region(f, grad, hess, x0, radius, subproblem, update, tol, max_iter):
    x = np.array(x0, float); path, ratios = [x], []
    while nrm(grad(x)) > tol and len(ratios) < max_iter:
        g, H = grad(x), hess(x)
        s = subproblem(g, H, radius)
        ratios.append((f(x) - f(x+s))/-(g@s + s@H@s/2))
        if ratios[-1] >= .1: x = x + s
        radius = update(radius, ratios[-1], nrm(s)); path.append(x)
    return np.array(path), ratios, nrm(grad(x)) <= tol

P, rho, ok = trust_region(f, df, d2f, [-1.2, 1], 1., truncated_cg, next_radius, 1e-6, 200)
print(len(rho), ok)
g = np.meshgrid(np.linspace(-1.5, 1.5, 70), np.linspace(-.5, 1.5, 70))
plt.contour(*g, f(g), np.logspace(-1, 3, 10))
plt.plot(P[:, 0], P[:, 1], "o-", label="Steihaug")
plt.xlabel("x1"); plt.ylabel("x2"); plt.legend()
plt.show()
# Avec le gradient conjugué tronqué il faut 25 itérations : cela ressemble à Newton.
