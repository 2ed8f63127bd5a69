"""Preconditioning: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Arguments, Inapplicable, Interface, Role
from reference.problems.base import Vector

from ..shared.conjugacy.roles import COEFFICIENT as COEFFICIENT
from ..shared.conjugacy.roles import OTHER_FORMS, PRODUCT, RIGHT_SIDE, columns, system_probe
from ..shared.roles import CAP, PATH, PLAIN_DESCENT, START, TOLERANCE


def _diagonal(values: Arguments) -> Vector:
    inverse = columns("solve_M")(values)
    if np.count_nonzero(inverse) > len(inverse):
        raise Inapplicable
    return np.asarray(1 / np.diag(inverse))


SOLVE = Role("solve_M", "function", r".*(solve|prec|resou|inv).*|m|p|c", takes=("r",))
PRECONDITIONERS = (
    Role(
        "M",
        "matrix",
        r"m|p|c|.*prec.*",
        derive=lambda values: np.linalg.inv(columns("solve_M")(values)),
        replaces=("solve_M",),
    ),
    Role("inverse", "matrix", r".*inv.*|m1", derive=columns("solve_M"), replaces=("solve_M",)),
    Role("diagonal", "vector", r".*diag.*|m|d", derive=_diagonal, replaces=("solve_M",)),
)
preconditioned_cg = Algorithm(
    "preconditioned-cg",
    Interface(
        (PRODUCT, SOLVE, RIGHT_SIDE, START, TOLERANCE, CAP, *OTHER_FORMS, *PRECONDITIONERS),
        (PATH,),
        system_probe(solve_M=lambda r: r / np.array([4.0, 2, 9, 5])),
    ),
    names=r"(conjug|gc|cg|grad).*prec|prec.*(conjug|gc|cg)|pcg|gcp|gcpre",
    unless=rf"{PLAIN_DESCENT}|nonlin|optimal|pasfixe",
)
