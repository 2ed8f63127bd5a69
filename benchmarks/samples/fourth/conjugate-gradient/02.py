import numpy as np

def conjugue(A, b, x0, itmax=200, eps=1e-10, precond=None):
    """Résout Ax = b. precond : fonction r -> M^-1 r (facultative)"""
    if precond is None:
        precond = lambda r: r
    x = x0.astype(float)
    r = b - np.dot(A, x)
    p = precond(r)
    gamma = np.dot(r, p)
    residus = [np.sqrt(gamma)]
    it = 0
    while residus[-1] > eps and it < itmax:
        Ap = np.dot(A, p)
        alpha = gamma / np.dot(p, Ap)
        x = x + alpha * p
        r = r - alpha * Ap
        z = precond(r)
        gamma, ancien = np.dot(r, z), gamma
        p = z + gamma / ancien * p
        residus.append(np.sqrt(gamma))
        it += 1
    return x, it, residus

def beta_fletcher(ancien, nouveau):
    return (np.linalg.norm(nouveau) / np.linalg.norm(ancien)) ** 2

def beta_polak(ancien, nouveau):
    return max(0, np.dot(nouveau, nouveau - ancien) / np.dot(ancien, ancien))

if __name__ == '__main__':
    A = np.array([[4., 1.], [1., 3.]])
    print(conjugue(A, np.array([1, 2]), np.zeros(2)))
    print(conjugue(A, np.array([1, 2]), np.zeros(2), precond=lambda r: r / A.diagonal()))
