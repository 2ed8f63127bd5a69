import numpy as np
import matplotlib.pyplot as plt
from math import comb

def horner(a, x):
    y = a[-1] + 0*x
    for c in a[-2::-1]:
        y = x*y + c
    return y

def chain_cost(n, m, p, q):
    return 2*n*p*(m+q), 2*m*q*(n+p)

coef = [comb(15, i)*(-2.)**(15-i) for i in range(16)]
x = np.linspace(1.6, 2.4, 400)
plt.plot(x, horner(coef, x), label="développée")
plt.plot(x, (x-2)**15, label="factorisée")
plt.legend()
plt.show()
