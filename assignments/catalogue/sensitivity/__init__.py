"""Sensitivity from the multipliers: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

from ..shared.constraints.roles import MU, MULTIPLIERS

sensitivity = Algorithm(
    "sensitivity",
    Interface(
        (
            Role("optimum", "number", r"[fpj](0|star|opt|min)?|val\w*", "value"),
            MULTIPLIERS,
            MU,
            Role("u", "vector", r"u|d(elta)?[bh]"),
            Role("v", "vector", r"v|d(elta)?[dg]"),
        ),
        (Role("predicted", "number"),),
        Probe(
            {
                "optimum": 4.3,
                "lam": np.array([1.5, -2]),
                "mu": np.array([0.7, 0, 3]),
                "u": np.array([0.1, 0.03]),
                "v": np.array([0.2, 0.5, -0.04]),
            }
        ),
    ),
    names=r"sensi|pertur|prev|predi|shadow",
    unless=r"trace|plot",
)
