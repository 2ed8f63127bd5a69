"""What every solver returns."""

from dataclasses import dataclass, fields
from enum import StrEnum
from typing import Any

import numpy as np

from reference.problems.base import Matrix, Vector


class Status(StrEnum):
    CONVERGED = "converged"
    MAX_ITERATIONS = "max-iterations"
    STALLED = "stalled"
    NOT_FINITE = "not-finite"
    SINGULAR = "singular"
    INDEFINITE = "indefinite"
    UNBOUNDED = "unbounded"
    INFEASIBLE = "infeasible"
    INTERRUPTED = "interrupted"


_MESSAGES = {
    Status.CONVERGED: "The stopping rule is met, or rounding leaves nothing to gain.",
    Status.MAX_ITERATIONS: "The maximum number of iterations is reached.",
    Status.STALLED: "No step makes progress: the tolerance is below rounding, or a derivative is wrong.",
    Status.NOT_FINITE: "A NaN or an infinite value was met.",
    Status.SINGULAR: "A matrix is singular to working precision.",
    Status.INDEFINITE: "A matrix that must be positive definite is not.",
    Status.UNBOUNDED: "The objective is unbounded below.",
    Status.INFEASIBLE: "No point satisfies the constraints.",
    Status.INTERRUPTED: "The callback raised StopIteration.",
}


class Breakdown(ArithmeticError):
    """Raised by a rule that cannot go on. A solver catches it and returns its status."""

    def __init__(self, status: Status) -> None:
        super().__init__(status)
        self.status = status

    def __str__(self) -> str:
        return _MESSAGES[self.status]


@dataclass
class Counts:
    """Calls made to each function. A Jacobian counts as a gradient, a product by a matrix as a Hessian."""

    f: int = 0
    gradient: int = 0
    hessian: int = 0


@dataclass(frozen=True, eq=False)
class Result:
    """`iterates` has one point a row, from x0 to x; `value` and `gradient` are those at x."""

    status: Status
    iterates: Matrix
    iterations: int
    value: float
    gradient: Vector
    counts: Counts

    @property
    def x(self) -> Vector:
        return np.asarray(self.iterates[-1])

    @property
    def steps(self) -> Matrix:
        """x_(k+1) - x_k, one a row."""
        return np.diff(self.iterates, axis=0)

    @property
    def converged(self) -> bool:
        return self.status is Status.CONVERGED

    @property
    def message(self) -> str:
        return _MESSAGES[self.status]


def fields_of(result: Result) -> dict[str, Any]:
    """The fields that all results share, to build a richer result from."""
    return {field.name: getattr(result, field.name) for field in fields(Result)}
