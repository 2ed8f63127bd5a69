def newton_root(f, df, x0, tol=1e-10, max_iter=50):
    for n in range(max_iter):
        if abs(f(x0)) <= tol:
            return x0, n
        x0 -= f(x0) / df(x0)
    return x0, max_iter
