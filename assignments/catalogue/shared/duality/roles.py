"""The roles of a method that moves the multipliers of a quadratic programme."""

import numpy as np

from grader.author.catalogue import Interface, Probe, Role

from ..constraints.roles import CURVATURE, LINEAR_TERM, MULTIPLIERS, OBJECTIVE, SOLUTION
from ..roles import CAP, TOLERANCE, negated

RHO = Role("rho", "number", r"rho|r|pas|step|alpha|tau|penal\w*", usual=(1e-4, 1e4), use="multiplied")


def dual_interface(rows: Role, bounds: Role) -> Interface:
    curvature, linear = CURVATURE.but(words=r"[haq]|hess\w*"), LINEAR_TERM.but(words=r"[cbqgf]")
    first_point = Role(
        "first-point", "vector", r"[xu](0|init)", derive=lambda values: np.zeros(len(values["c"]))
    )
    first_multipliers = Role(
        "first-multipliers",
        "vector",
        r"(l|l[abm]\w*|mu|p)(0|init)",
        derive=lambda values: np.zeros(len(values[bounds.name])),
    )
    values = OBJECTIVE | {rows.name: np.array([[1.0, 2, -1], [0, 1, 3]]), bounds.name: np.array([-0.4, -1.5])}
    return Interface(
        (
            curvature,
            linear,
            rows,
            bounds,
            RHO,
            TOLERANCE,
            CAP,
            negated(linear),
            first_point,
            first_multipliers,
        ),
        (SOLUTION.but(words=r"[xu]\w{0,5}|sol\w*"), MULTIPLIERS.but(words=rf"{MULTIPLIERS.words}|mu\w*|p")),
        Probe(
            {**values, "rho": 0.15, "tolerance": 1e-9, "cap": 6}, {"rho": 0.1, "tolerance": 0.09, "cap": 9}
        ),
    )
