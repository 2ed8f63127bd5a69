"""Convexity and coercivity of a quadratic: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

quadratic_shape = Algorithm(
    "quadratic-shape",
    Interface(
        (Role("A", "matrix", r"[ahqm]"), Role("b", "vector", r"[bcg]")),
        (
            Role("convex", "flag", r"\w*conv\w*"),
            Role("coercive", "flag", r"\w*coerc\w*"),
            Role("bounded", "flag", r"\w*(born|bound|minor)\w*"),
        ),
        Probe({"A": np.diag([2.0, 1, 0]), "b": np.array([1.0, -2, 0.5])}),
        separable=True,
    ),
    names=r"convex|coerc|minor|bounded|shape|forme|quadr",
    unless=r"grad|desc|pena|trace|plot",
)
