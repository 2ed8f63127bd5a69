"""The roles of a search along a line."""

import math
from typing import Any

import numpy as np

from grader.author.catalogue import Arguments, Probe, Role

from ..roles import DIRECTION, GRADIENT, POINT, Bowl, F

PHI = Role("phi", "function", r"phi|[fgh]|fct|fun|func|fonction", takes=("t",))
# For a search that takes the line, and not φ.
ON_A_LINE = (
    F.but(
        kind="function",
        takes=("x",),
        derive=lambda values: lambda x: values["phi"](float(x[0])),
        replaces=("phi",),
    ),
    POINT.but(derive=lambda values: np.zeros(1)),
    DIRECTION.but(derive=lambda values: np.ones(1)),
)
LINE = (F, GRADIENT.but(optional=True), POINT, DIRECTION)
FIRST_STEP = Role(
    "sigma0",
    "number",
    r"(sigma|alpha|t|s|pas|step|rho|h)(0|ini\w*|max|depart)?|a0",
    usual=(0.5, 1e3),
    possible=(1e-3, 1e3),
    use="multiplied",
)
C1 = Role(
    "c1", "number", r"c1?|(m|omega|w|beta|eps|epsilon)1|.*armijo.*", usual=(1e-9, 0.4), use="multiplied"
)
C2 = Role("c2", "number", r"(c|m|omega|w|beta|eps|epsilon)2", usual=(0.45, 0.9999), use="multiplied")
STEP = Role("sigma", "number", r"(sigma|alpha|t|s|pas|step|rho|h|a)(k|n|opt)?")
NEW_POINT = Role(
    "new-point",
    "vector",
    r"x(new|n|1|k1|suiv\w*)?",
    shape=(3,),
    replaces=("sigma",),
    derive=lambda given: [
        (np.ravel(given["new-point"]) - given["x"]) @ given["d"] / (given["d"] @ given["d"])
    ],
)


def valley(t: float) -> float:
    return math.exp(min(t, 500)) - 3 * t


def line_probe(others: Arguments, **values: Any) -> Probe:
    line = {"f": Bowl.f, "gradient": Bowl.gradient, "x": Bowl.start, "d": np.array([-1.3, -0.4, 0.6])}
    return Probe(line | values, others)
