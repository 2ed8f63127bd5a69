from scipy.optimize import minimize_scalar


def golden_section(phi, a, b, tol=1e-6):
    x = minimize_scalar(phi, bounds=(a, b), method="bounded", options={"xatol": tol / 10}).x
    return x - tol / 2, x + tol / 2
