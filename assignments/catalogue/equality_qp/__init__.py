"""Quadratic with equality constraints: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Probe

from ..shared.constraints.roles import (
    BOUNDS,
    CURVATURE,
    LINEAR_TERM,
    MULTIPLIERS,
    PROGRAMME,
    ROWS,
    SOLUTION,
)
from ..shared.constraints.roles import JAC_G as JAC_G
from ..shared.constraints.roles import JAC_H as JAC_H
from ..shared.constraints.roles import MU as MU
from ..shared.constraints.roles import OBJECTIVE as OBJECTIVE

equality_qp = Algorithm(
    "equality-qp",
    Interface((CURVATURE, LINEAR_TERM, ROWS, BOUNDS), (SOLUTION, MULTIPLIERS), Probe(PROGRAMME)),
    names=r"(?<!in)(egal|equal)|eqp|qpeq|(solve|resou\w*)(kkt|qp)",
    unless=r"pena|activ",
    inside=("active-set", "solve_qp"),
)
