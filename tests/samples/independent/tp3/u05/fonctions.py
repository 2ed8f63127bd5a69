import numpy as np
import matplotlib.pyplot as plt

def fonction(X):
    x, y = X[0], X[1]
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def derivee(X):
    x, y = X[0], X[1]
    g1 = 2*x - 10*np.cos(2*x+y) + 5*np.cos(x-y)
    g2 = 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)
    return np.array([g1, g2])

def hessienne(X):
    s, t = np.sin(2*X[0]+X[1]), np.sin(X[0]-X[1])
    return np.array([[2+20*s-5*t, 10*s+5*t], [10*s+5*t, 3+5*s-5*t]])

