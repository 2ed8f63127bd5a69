"""Farkas's alternative: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

farkas = Algorithm(
    "farkas",
    Interface(
        (Role("A", "matrix", r"a|m"), Role("b", "vector", r"b")),
        (Role("solvable", "flag"), Role("proof", "vector", r"[xuy]|sol\w*|cert\w*", shape=(3,))),
        Probe({"A": np.array([[1.0, 2, 0], [0, 1, 3], [1, 0, 1]]), "b": np.array([2.0, 6.5, 3])}),
    ),
    names=r"farkas|alternative|certif",
    unless=r"trace|plot",
)
