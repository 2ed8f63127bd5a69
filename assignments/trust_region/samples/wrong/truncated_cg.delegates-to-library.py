import numpy as np
from scipy.sparse.linalg import cg


def truncated_cg(g, H, radius, tol=1e-8):
    s = cg(H, -g)[0]
    return s * min(1, radius / np.linalg.norm(s))
