import numpy as np

def r_et_J(a, b, c, t, y):
    J = np.ones((t.size, 3))
    J[:, 0] = np.exp(-b * t)
    J[:, 1] = -a * t * J[:, 0]
    return a * J[:, 0] + c - y, J

def dGN(r, J):
    return -np.linalg.pinv(J, 1e-12) @ r

def iterer(oracle, x0, tol, nb):
    """oracle(x) renvoie (r, J)"""
    x = np.array(x0, dtype=float)
    trace = [x.copy()]
    for i in range(nb):
        r, J = oracle(x)
        if np.linalg.norm(r) <= tol:
            break
        x += dGN(r, J)
        trace.append(x.copy())
    return x, trace

# TODO partie 4

if __name__ == '__main__':
    t = np.array([0, 1, 2, 3, 5.])
    y = 4 * np.exp(-t / 2) - 1
    print(iterer(lambda x: r_et_J(*x, t, y), [3, .4, 0], 1e-9, 20)[0])
