import numpy as np

def ecarts(df, h, dh, g, dg, la, mu):
    L = [df + dh.T.dot(la) + dg.T.dot(mu), h, g.clip(min=0), mu.clip(max=0), mu*g]
    return np.array([abs(v).max() if v.size > 0 else 0 for v in L])

def second_ordre(d2L, dh, dg, mu, tol=1e-7):
    n = d2L.shape[0]
    B = np.vstack((dh, dg, np.zeros((1, n))))
    _, sv, Vt = np.linalg.svd(B)
    V = Vt[np.sum(sv > 1e-10):].T
    c = min(np.linalg.eigvalsh(V.T.dot(d2L).dot(V))) if V.size else np.inf
    return c, ("undecided" if abs(c) <= tol else "minimum" if c > 0 else "not-minimum")

def quad_eg(H, c, A, b):
    # élimination : x = x_libre - H^-1 A^T la
    libre = -np.linalg.solve(H, c)
    if A.shape[0] == 0:
        return libre, np.zeros(0)
    Y = np.linalg.solve(H, A.T)
    la = np.linalg.solve(A.dot(Y), A.dot(libre) - b)
    return libre - Y.dot(la), la

def quad_pen(eps, H, c, A, b):
    r = 1/eps
    xe = np.linalg.inv(H + r*A.T.dot(A)).dot(r*A.T.dot(b) - c)
    return xe, r*(A.dot(xe) - b)

if __name__ == '__main__':
    pb = (np.diag([1., 2, 3]), np.ones(3), np.array([[1., 1, 1]]), np.array([2.]))
    print(quad_eg(*pb))
    for eps in (1, .1, .001): print(eps, quad_pen(eps, *pb))
