"""Quadratic penalty: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Probe, Role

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

quadratic_penalty = Algorithm(
    "quadratic-penalty",
    Interface(
        (CURVATURE, LINEAR_TERM, ROWS, BOUNDS, Role("epsilon", "number", r"eps\w*|e", usual=(1e-12, 5))),
        (SOLUTION, MULTIPLIERS),
        Probe(PROGRAMME | {"epsilon": 0.3}, {"epsilon": 0.05}),
    ),
    names=r"pena",
    unless=r"activ|erreur|etude",
)
