"""The roles of a quadratic model."""

import numpy as np

from grader.author.catalogue import Role

SLOPE = Role("g", "vector", r"(g|grad|gradient|gradf|df|b)(x|k)?")
CURVATURE = Role("H", "matrix", r"(h|a|b|hess|hessien(ne)?|hessian|hf|mat\w*)(x|k)?")
RADIUS = Role("radius", "number", r"(radius|rayon|delta|d|r)(k|0|ini\w*)?", usual=(0.01, 100))
MODEL = {"g": np.array([2.0, -1, 1.5]), "H": np.array([[3.0, 1, 0], [1, 9, -1], [0, -1, 2]])}
MOVE = Role("s", "vector", r"[sdp]\w{0,2}|pas|step", shape=(3,))
