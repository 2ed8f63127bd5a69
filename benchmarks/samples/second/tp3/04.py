"""Compte rendu TP3, les résultats sont des dictionnaires."""
import numpy as np

def fonction(v):
    a, b = v
    return a**2 + 3*b**2/2 + 5*(np.sin(a-b) - np.sin(2*a+b))

def nabla(v):
    a, b = v
    return np.array([2*a, 3*b]) - 5*np.cos(2*a+b)*np.array([2, 1]) + 5*np.cos(a-b)*np.array([1, -1])

def hessienne(v):
    a, b = v
    S, T = 5*np.sin(2*a+b), 5*np.sin(a-b)
    return np.array([[2+4*S-T, 2*S+T], [2*S+T, 3+S-T]])

def methode_gradient(f, g, depart, itermax, rho, tol):
    res = {"point": np.array(depart, float), "iterations": 0, "converge": False}
    while res["iterations"] < itermax and not res["converge"]:
        d = rho*np.asarray(g(res["point"]))
        res["point"] = res["point"] - d
        res["iterations"] += 1
        res["converge"] = bool(np.sqrt(d @ d) <= tol)
    return res

def methode_adaptative(f, g, depart, itermax, rho, tol):
    pass  # pas eu le temps

def methode_newton(f, g, h, depart, itermax, tol):
    res = {"point": np.array(depart, float), "iterations": 0, "converge": False}
    while res["iterations"] < itermax and not res["converge"]:
        d = -np.linalg.solve(h(res["point"]), g(res["point"]))
        res["point"] = res["point"] + d
        res["iterations"] += 1
        res["converge"] = bool(abs(max(d)) <= tol)
    return res

if __name__ == "__main__":
    print(methode_gradient(fonction, nabla, (1, -1), 400, 0.04, 1e-6))
    print(methode_newton(fonction, nabla, hessienne, (1, 1), 30, 1e-8))
