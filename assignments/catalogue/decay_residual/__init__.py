"""Residual and Jacobian: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

from ..shared.roles import POINT

decay_residual = Algorithm(
    "decay-residual",
    Interface(
        (
            POINT.but(splits=True),
            Role("t", "vector", r"t\w{0,5}|temps|times?|instants"),
            Role("y", "vector", r"y\w{0,5}|mesures?|donnees|data|obs\w*"),
        ),
        (
            Role("r", "vector", r"r|.*(resid|ecart).*|res", shape=(5,)),
            Role("J", "matrix", r"j|.*jac.*", shape=(5, 3)),
        ),
        Probe(
            {
                "x": np.array([2.0, 0.7, -0.4]),
                "t": np.array([0.1, 0.6, 1, 1.7, 2.5]),
                "y": np.array([1.4, 1.1, 0.3, 0.5, -0.2]),
            }
        ),
        separable=True,
    ),
    names=r"resid",
    unless=r"trace|plot|repul|rosen",
)
