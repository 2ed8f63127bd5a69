"""Second-order test: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

from ..shared.constraints.roles import BOUNDS as BOUNDS
from ..shared.constraints.roles import CURVATURE as CURVATURE
from ..shared.constraints.roles import (
    JAC_G,
    JAC_H,
    MU,
)
from ..shared.constraints.roles import LINEAR_TERM as LINEAR_TERM
from ..shared.constraints.roles import MULTIPLIERS as MULTIPLIERS
from ..shared.constraints.roles import OBJECTIVE as OBJECTIVE
from ..shared.constraints.roles import PROGRAMME as PROGRAMME
from ..shared.constraints.roles import ROWS as ROWS
from ..shared.constraints.roles import SOLUTION as SOLUTION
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
