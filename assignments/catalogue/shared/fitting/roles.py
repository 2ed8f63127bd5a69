"""The roles of a least-squares method."""

import numpy as np

from grader.author.catalogue import Interface, Role
from reference.problems.base import Matrix, Vector

from ..roles import BESIDE_THE_START, CAP, PATH, START, TOLERANCE, Bowl, iteration_probe

RESIDUAL = Role("residual", "field", r".*(resid|ecart).*|[rf]|res|fun|fonction", order=1)
JACOBIAN = Role("jacobian", "field", r".*jac.*|j[rf]?|d[rf]", order=2)
RULE = Role("direction", "rule", r".*dir.*|.*solve.*", takes=("r", "J"))
_J = np.array([[3.0, 1, 0], [1, 4, -1], [0, -1, 2], [1, 0, 1], [2, -1, 0.5]])


def _residual(x: Vector) -> Vector:
    linear = _J @ (x - Bowl.minimum)
    return np.asarray(linear + linear**3 / 20)


def _jacobian(x: Vector) -> Matrix:
    return np.asarray((1 + 3 * (_J @ (x - Bowl.minimum)) ** 2 / 20)[:, None] * _J)


FITTING = Interface(
    (RESIDUAL, JACOBIAN, RULE, START, TOLERANCE, CAP, *BESIDE_THE_START),
    (PATH,),
    iteration_probe(
        Bowl.minimum,
        residual=_residual,
        jacobian=_jacobian,
        direction=lambda r, J: -2 * r @ J / np.sum(np.square(J)),
        start=Bowl.start,
    ),
)
DAMPED = r"amort|damp|glob|armijo|rech|search|backtr|rebrou|ls$|rl$"
