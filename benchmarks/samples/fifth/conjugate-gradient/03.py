import numpy as np

def cg(A, b, x0, tol, N):
    xs = [np.asarray(x0, float)]
    r = A @ xs[0] - b
    d = -r
    for k in range(min(N, len(b))):   # converge en n étapes (cours)
        if np.linalg.norm(r) <= tol:
            break
        xs.append(xs[-1] + (r @ r) / (d @ A @ d) * d)
        r1 = A @ xs[-1] - b
        d = (r1 @ r1) / (r @ r) * d - r1
        r = r1
    return xs

def armijo(f, x, d, g):
    t = 1.0
    while f(x + t * d) > f(x) + 1e-4 * t * (g @ d):
        t /= 2
    return t

def cg_nl(f, df, x0, tol, N, methode="FR", restart=None):
    xs = [np.asarray(x0, float)]
    for k in range(N):
        g = df(xs[-1])
        if np.linalg.norm(g) <= tol:
            break
        if k == 0 or (restart and k % restart == 0):
            d = -g
        else:
            if methode == "FR":
                beta = (g @ g) / (g0 @ g0)
            else:
                beta = g @ (g - g0) / (g0 @ g0)
            d = beta * d - g
            if g @ d >= 0:
                d = -g
        xs.append(xs[-1] + armijo(f, xs[-1], d, g) * d)
        g0 = g
    return xs

f = lambda u: u[0]**4 + 4*u[1]**4 + 4*u[0]*u[1]
df = lambda u: 4*np.array([u[0]**3 + u[1], 4*u[1]**3 + u[0]])
for m in ("FR", "PR"):
    print(m, cg_nl(f, df, [.1, .1], 1e-5, 60, m)[-1])
