"""KKT residuals: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

from ..shared.constraints.roles import BOUNDS as BOUNDS
from ..shared.constraints.roles import CURVATURE as CURVATURE
from ..shared.constraints.roles import (
    JAC_G,
    JAC_H,
    MU,
    MULTIPLIERS,
)
from ..shared.constraints.roles import LINEAR_TERM as LINEAR_TERM
from ..shared.constraints.roles import OBJECTIVE as OBJECTIVE
from ..shared.constraints.roles import PROGRAMME as PROGRAMME
from ..shared.constraints.roles import ROWS as ROWS
from ..shared.constraints.roles import SOLUTION as SOLUTION
from ..shared.roles import POINT, as_function

AT_THE_POINT = (
    Role("grad_f", "vector", r"(grad|gradient|d|g|nabla)f?x?(?<!^g)"),
    Role("h", "vector", r"h(x|val)?|egal\w*|ceq"),
    JAC_H,
    Role("g", "vector", r"g(x|val)?|ineg\w*"),
    JAC_G,
)
ANY_POINT = POINT.but(derive=lambda values: np.zeros(len(values["grad_f"])))
_WORDS = {
    "stationarity": "stat|lagr",
    "equality": "(?<!in)(?<!in_)e[gq]",
    "inequality": "ine[gq]|prim",
    "sign": "sign|dual|posit",
    "complementarity": "comp",
}
_VALUES = {
    "grad_f": [1, -2, 0.5, 3],
    "h": [0.3, -0.7],
    "jac_h": [[1, 0, 2, -1], [0, 1, 1, 2]],
    "g": [1.1, -2, 0.2],
    "jac_g": [[2, 1, 0, 0], [0, -1, 1, 3], [1, 1, -2, 0]],
    "lam": [2, -1],
    "mu": [0.4, 1.9, -1.3],
}
kkt_residuals = Algorithm(
    "kkt-residuals",
    Interface(
        (*AT_THE_POINT, MULTIPLIERS, MU, ANY_POINT, *map(as_function, AT_THE_POINT)),
        tuple(Role(name, "number", f".*({words}).*") for name, words in _WORDS.items()),
        Probe({name: np.array(value, float) for name, value in _VALUES.items()}),
    ),
    names=r"resid|kkt",
    unless=r"solve|resou|system|matri|qp",
)
