import numpy as np
c, s = np.cos, np.sin

def Jfun(X):
    return X[0]**2 + (1.5*X[1])**2 - 5*s(2*X[0]+X[1]) + 5*s(X[0]-X[1])

def Gfun(X):
    return [2*X[0]-10*c(2*X[0]+X[1])+5*c(X[0]-X[1]),
            3*X[1]-5*c(2*X[0]+X[1])-5*c(X[0]-X[1])]

def Hfun(X):
    p = s(2*X[0]+X[1]); m = s(X[0]-X[1])
    return [[2+20*p-5*m, 10*p+5*m], [10*p+5*m, 3+5*p-5*m]]

def Gradient(Jfun, Gfun, X0, alpha, epsilon, nmax):
    Xn = np.zeros((2, nmax+1))
    Xn[:, 0] = X0
    n = 0; Converge = False
    while n < nmax and not Converge:
        Xn[:, n+1] = Xn[:, n] - alpha*np.array(Gfun(Xn[:, n]))
        Converge = np.linalg.norm(Xn[:, n+1]-Xn[:, n]) <= epsilon
        n = n+1
    return Xn[:, :n+1], Converge, n

def Newton(X0, epsilon, nmax):
    X = np.array(X0, float)
    for n in range(1, nmax+1):
        Xp = X - np.linalg.solve(Hfun(X), Gfun(X))
        if np.linalg.norm(Xp-X) <= epsilon:
            return X, True, n
        X = Xp
    return X, False, nmax

def GradientPuisNewton(X0, alpha, epsilon, nmax):
    Xn, Converge, n = Gradient(Jfun, Gfun, X0, alpha, 1e-3, nmax)
    X1 = Xn[:, -1]
    X, Converge, m = Newton(X0, epsilon, nmax)
    return X, Converge, n+m

print(GradientPuisNewton([1, 0], 0.02, 1e-9, 200))
