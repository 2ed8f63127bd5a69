from scipy.optimize import minimize


def newton_line_search(f, grad, hess, direction, x0, tol=1e-8, max_iter=1000):
    path = [x0]
    minimize(f, x0, jac=grad, hess=hess, method="Newton-CG", callback=lambda x: path.append(x.copy()))
    return path
