from scipy.sparse.linalg import LinearOperator, cg


def conjugate_gradient(apply_A, b, x0, tol=1e-8, max_iter=1000):
    path = [x0]
    A = LinearOperator((len(b), len(b)), apply_A)
    cg(A, b, x0, atol=tol, maxiter=max_iter, callback=lambda x: path.append(x.copy()))
    return path
