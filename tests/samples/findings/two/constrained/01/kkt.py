# Lucie Faure
import numpy as np

def quadratic_penalty(H, c, A, b, eps):
    x = np.linalg.solve(H + A.T@A/eps, A.T@b/eps - c)
    return x, (A@x - b)/eps

for eps in (1, 1e-2, 1e-4):
    print(eps, quadratic_penalty(2*np.eye(2), np.array([-2., -4.]), np.array([[1., 2.]]), np.array([4.]), eps)[0])
