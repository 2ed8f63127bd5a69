"""The roles of a quasi-Newton update."""

import numpy as np

from grader.author.catalogue import Interface, Probe, Role

MOVE = Role("s", "vector", r"(s|dx|deltax|delta|pas)k?")
CHANGE = Role("y", "vector", r"(y|dg|deltag|gamma)k?")


def update_interface(matrix: str) -> Interface:
    values = {
        "matrix": np.array([[4.0, 1, 0], [1, 3, -1], [0, -1, 2]]),
        "s": np.array([1.0, -2, 1.5]),
        "y": np.array([3.0, -1, 2]),
    }
    takes = (Role("matrix", "matrix", r"(b|h|m|w|s|a|mat\w*|hess\w*|hinv)k?", matrix), MOVE, CHANGE)
    return Interface(takes, (Role("updated", "matrix", shape=(3, 3)),), Probe(values))
