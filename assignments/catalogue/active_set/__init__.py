"""Active-set method: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role
from reference.problems.base import Matrix, Vector

from ..shared.constraints.roles import BOUNDS as BOUNDS
from ..shared.constraints.roles import (
    CURVATURE,
    LINEAR_TERM,
    MU,
    OBJECTIVE,
    SOLUTION,
)
from ..shared.constraints.roles import JAC_G as JAC_G
from ..shared.constraints.roles import JAC_H as JAC_H
from ..shared.constraints.roles import MULTIPLIERS as MULTIPLIERS
from ..shared.constraints.roles import PROGRAMME as PROGRAMME
from ..shared.constraints.roles import ROWS as ROWS
from ..shared.roles import START


def _solve(H: Matrix, c: Vector, A: Matrix, b: Vector) -> tuple[Vector, Vector]:
    """By the range space, which is not how the statement does it."""
    rows, inverse = np.reshape(A, (-1, len(H))), np.linalg.inv(H)
    lam = -np.linalg.pinv(rows @ inverse @ rows.T) @ (rows @ inverse @ np.ravel(c) + np.ravel(b))
    return -inverse @ (np.ravel(c) + lam @ rows), lam


TAKES = (
    CURVATURE,
    LINEAR_TERM,
    Role("C", "matrix", r"c|a|g|aineg\w*"),
    Role("d", "vector", r"d|b|f|h"),
    START,
    Role("working0", "indices", r"(w|working|ws|actif|actives?|ensemble|i|travail)\w{0,8}"),
    Role("solve_qp", "rule", r".*(solve|qp|resou).*", takes=("H", "c", "A", "b")),
)
_VALUES = OBJECTIVE | {
    "C": np.array([[1.0, 0, 0], [0, 1, 0], [0, 0, -1], [-1, 1, 1], [1, 1, 1]]),
    "d": np.array([1.0, 0.4, 2, 0.7, 5]),
    "start": np.array([1.0, -1, 0.5]),
    "working0": [0],
    "solve_qp": _solve,
}
active_set = Algorithm(
    "active-set",
    Interface(
        TAKES,
        (SOLUTION, MU.but(shape=(5,), optional=True), Role("history", "history", optional=True)),
        Probe(_VALUES),
    ),
    names=r"activ|actif",
    unless=r"pena|uzawa|indices",
)
