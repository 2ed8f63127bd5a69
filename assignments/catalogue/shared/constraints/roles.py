"""The roles of a quadratic programme."""

import numpy as np

from grader.author.catalogue import Role

CURVATURE = Role("H", "matrix", r"h|q|g|hess\w*")
LINEAR_TERM = Role("c", "vector", r"c|q|g|f")
ROWS, BOUNDS = Role("A", "matrix", r"a|aeq|e|b|c"), Role("b", "vector", r"b|beq|e|d")
SOLUTION = Role("x", "vector", r"x\w{0,5}|sol\w*", shape=(3,))
MULTIPLIERS = Role("lam", "vector", r"l|l[ab]\w*|mult\w*|lmb\w*", shape=(2,))
JAC_H = Role("jac_h", "matrix", r"(j|jac|jacobienne|d|grad)h|.*eg.*|aeq|a|.*jaceq.*")
JAC_G = Role("jac_g", "matrix", r"(j|jac|jacobienne|d|grad)g|.*ine[gq].*|c")
MU = Role("mu", "vector", r"mus?|m")
OBJECTIVE = {"H": np.array([[3.0, 1, 0], [1, 4, -1], [0, -1, 2]]), "c": np.array([1.0, -2, 0.5])}
PROGRAMME = OBJECTIVE | {"A": np.array([[1.0, 2, -1], [0, 1, 3]]), "b": np.array([2.0, -1.5])}
