from scipy.optimize import minimize


def equality_qp(H, c, A, b):
    contrainte = {"type": "eq", "fun": lambda x: A @ x - b}
    x = minimize(lambda x: x @ H @ x / 2 + c @ x, 0 * c, constraints=contrainte).x
    return x, 0 * b
