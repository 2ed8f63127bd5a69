import numpy as np

def rebrousse(f, x, d, g):
    alpha = 1.0
    for _ in range(80):
        if f(x + alpha*d) <= f(x) + 1e-4*alpha*np.dot(g, d): break
        alpha /= 2
    return alpha

def BFGS(f, df, x0, Niter, eps):
    x = np.array(x0, float); I = np.identity(x.size); H = I; k = 0
    while k < Niter and np.linalg.norm(df(x)) > eps:
        d = -H.dot(df(x))
        s = rebrousse(f, x, d, df(x))*d
        y = df(x + s) - df(x)
        if np.dot(y, s) > 1e-10:
            W = I - np.outer(s, y)/np.dot(y, s)
            H = W.dot(H).dot(W.T) + np.outer(s, s)/np.dot(y, s)
        x = x + s; k += 1
    return x, k

def regularise(Hs, g):
    m = min(np.linalg.eigvalsh(Hs))
    mu = 0 if m > 1e-4 else 1 - 2*m
    return np.linalg.solve(Hs + mu*np.identity(len(g)), -g)

def NewtonModifie(f, df, d2f, x0, Niter, eps):
    x = np.array(x0, float); k = 0
    while k < Niter and np.linalg.norm(df(x)) > eps:
        d = regularise(d2f(x), df(x))
        x = x + rebrousse(f, x, d, df(x))*d; k += 1
    return x, k

rosen = lambda x: 100*(x[1]-x[0]**2)**2 + (1-x[0])**2
drosen = lambda x: np.array([-400*x[0]*(x[1]-x[0]**2) - 2*(1-x[0]), 200*(x[1]-x[0]**2)])
print(BFGS(rosen, drosen, [-1.2, 1], 100, 1e-5))
