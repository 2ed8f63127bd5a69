from methodes import *

for a in (0.001, 0.01, 1, 10):
    T, ok = descente(dJ, (1, 1), a, nmax=100)
    print(a, ok)
# la methode diverge a partir de alpha=1
# le minimum global est (0,0)
# le gradient converge en 5000 iterations
