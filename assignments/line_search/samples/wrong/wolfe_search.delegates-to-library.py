from scipy.optimize import line_search


def wolfe_search(f, grad, x, d, sigma0=1.0, c1=1e-4, c2=0.9):
    return line_search(f, grad, x, d, c1=c1, c2=c2)[0]
