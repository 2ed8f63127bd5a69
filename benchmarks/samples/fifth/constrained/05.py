import numpy as np

def ecarts(df, h, dh, g, dg, l, m):
    termes = [np.abs(df + np.dot(l, dh) + np.dot(m, dg)), np.abs(h), g, -m, m*g]
    return tuple(np.append(t, 0).max() for t in termes)

def systeme_kkt(H, c, A, b):
    haut = np.hstack((H, A.T))
    bas = np.hstack((A, np.zeros((A.shape[0],)*2)))
    x, l = np.split(np.linalg.solve(np.vstack((haut, bas)), np.hstack((-c, b))), [c.size])
    return x, l

def penalite(eps, H, c, A, b):
    # gradient de ||Ax-b||^2 : 2 A^T(Ax-b)
    x = np.linalg.solve(H + 2/eps*A.T@A, 2/eps*A.T@b - c)
    return x, (A@x - b)/eps

if __name__ == "__main__":
    pb = np.eye(3), np.ones(3), np.array([[1., 0, 2]]), np.array([1.])
    print(systeme_kkt(*pb))
    print(penalite(1e-4, *pb))
