"""Optimal step on a quadratic: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Arguments, Interface, Role
from reference.problems.quadratics import Quadratic, quadratic

from ..shared.roles import (
    BESIDE_THE_START,
    CAP,
    CONVERGED,
    GRADIENT,
    HESSIAN,
    PATH,
    START,
    TOLERANCE,
    Bowl,
    F,
    iteration_probe,
    negated,
)


def _quadratic(values: Arguments) -> Quadratic:
    return quadratic(values["A"], values["b"])


LINEAR_TERM = Role("b", "vector", r"b|c|q|rhs")
AS_FUNCTIONS = (
    F.but(derive=lambda values: _quadratic(values).f),
    GRADIENT.but(derive=lambda values: _quadratic(values).gradient, replaces=("A", "b")),
    HESSIAN.but(derive=lambda values: _quadratic(values).hessian),
)
_A = np.array([[3.0, 1, 0], [1, 4, -1], [0, -1, 2]])
quadratic_descent = Algorithm(
    "quadratic-descent",
    Interface(
        (
            Role("A", "matrix", r"a|q|h|m|mat\w*"),
            LINEAR_TERM,
            START,
            TOLERANCE,
            CAP,
            negated(LINEAR_TERM),
            *AS_FUNCTIONS,
            *BESIDE_THE_START,
        ),
        (PATH, CONVERGED),
        iteration_probe(Bowl.minimum, A=_A, b=-_A @ Bowl.minimum, start=Bowl.start),
    ),
    names=r"(grad|desc|gpo|opti).*quad|quad.*(grad|desc)",
    unless=r"conjug|fixe|newton|gc$|cg$",
)
