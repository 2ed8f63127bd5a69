"""Second-order test: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

from ..shared.constraints.roles import (
    BOUNDS as BOUNDS,
    CURVATURE as CURVATURE,
    JAC_G,
    JAC_H,
    LINEAR_TERM as LINEAR_TERM,
    MU,
    MULTIPLIERS as MULTIPLIERS,
    OBJECTIVE as OBJECTIVE,
    PROGRAMME as PROGRAMME,
    ROWS as ROWS,
    SOLUTION as SOLUTION,
)
from ..shared.roles import TOLERANCE

_VALUES = {
    "hess_L": np.diag([3.0, -1, 2, 5]) + 0.5,
    "jac_h": np.array([[0.2, 1, 0, 0.3]]),
    "jac_g": np.array([[1.0, 0, 1, 0], [0, 1, 0, 2]]),
    "mu": np.array([0.8, 0]),
    "tolerance": 1e-8,
}
second_order = Algorithm(
    "second-order",
    Interface(
        (Role("hess_L", "matrix", r"(h|hess\w*|d2|nabla2)l?|lxx|w"), JAC_H, JAC_G, MU, TOLERANCE),
        (Role("curvature", "number", r"gamma|courb\w*|curv\w*"), Role("verdict", "word")),
        Probe(_VALUES, {"tolerance": 10.0}),
    ),
    names=r"second|ordre2|cs2|courb|curvat",
    unless=r"membre",
)
