from scipy.optimize import least_squares


def damped_gauss_newton(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    return [x0, least_squares(residual, x0, jacobian, gtol=tol).x]
