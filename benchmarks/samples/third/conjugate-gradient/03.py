import numpy as np
ps = np.inner

def CG(prodA, b, x0, eps, N):
    xs = [np.array(x0, dtype=float)]
    r = prodA(xs[0]) - b; d = -r
    for k in range(min(N, len(b))):
        n2 = ps(r, r)
        if n2**.5 <= eps: break
        w = prodA(d); sig = n2/ps(w, d)
        xs.append(xs[-1] + sig*d)
        r = r + sig*w
        d = ps(r, r)/n2*d - r
    return xs

def PCG(prodA, resM, b, x0, eps, N):
    xs = [np.array(x0, dtype=float)]
    r = prodA(xs[0]) - b; z = resM(r); d = -z
    for k in range(N):
        if ps(r, r)**.5 <= eps: break
        c = ps(r, z)
        w = prodA(d); sig = c/ps(w, d)
        xs.append(xs[-1] + sig*d)
        r = r + sig*w; z = resM(r)
        d = ps(r, z)/c*d - z
    return xs

betaFR = lambda gn, g: ps(gn, gn)/ps(g, g)
betaPR = lambda gn, g: (ps(gn, gn) - ps(gn, g))/ps(g, g)

def NLCG(grad, step, beta, x0, eps, N, restart=None):
    xs = [np.array(x0, dtype=float)]
    g = grad(xs[0]); d = -g
    depuis = 0   # nb de pas depuis la dernière relance
    while len(xs) <= N and ps(g, g)**.5 > eps:
        xs.append(xs[-1] + step(xs[-1], d)*d)
        gn = grad(xs[-1])
        d = beta(gn, g)*d - gn
        depuis += 1
        if depuis == restart or ps(gn, d) >= 0:
            d = -gn; depuis = 0
        g = gn
    return xs

D = np.array([1., 2, 5])
print(CG(lambda v: D*v, np.ones(3), [0, 0, 0], 1e-9, 50)[-1])
print(NLCG(lambda v: D*v - 1, lambda x, d: -ps(D*x - 1, d)/ps(D*d, d), betaPR, [0, 0, 0], 1e-9, 50)[-1])
