def newton_root(f, df, x0, tol=1e-10, max_iter=50):
    if max_iter == 0 or abs(f(x0)) <= tol:
        return x0, 0
    x, n = newton_root(f, df, x0 - f(x0) / df(x0), tol, max_iter - 1)
    return x, n + 1
