"""The quasi-Newton loop: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Role
from reference.problems.base import Matrix, Vector

from ..shared.roles import (
    BESIDE_THE_START,
    CAP,
    F_FROM_GRADIENT,
    GRADIENT,
    PATH,
    PLAIN_DESCENT,
    START,
    STEP_RULE,
    TOLERANCE,
    Bowl,
    iteration_probe,
)


def _made_up_update(H: Matrix, s: Vector, y: Vector) -> Matrix:
    return np.asarray((np.eye(len(s)) + H) / 2 + np.outer(s, s) / (s @ s + y @ y))


UPDATE = Role("update", "rule", r".*(update|maj|mise|formul|method|correc).*", takes=("matrix", "s", "y"))
IDENTITY = Role("identity", "matrix", r"[bhw](0|init)", derive=lambda values: np.eye(len(values["start"])))
quasi_newton = Algorithm(
    "quasi-newton",
    Interface(
        (GRADIENT, STEP_RULE, UPDATE, START, TOLERANCE, CAP, F_FROM_GRADIENT, IDENTITY, *BESIDE_THE_START),
        (PATH,),
        iteration_probe(
            Bowl.minimum, gradient=Bowl.gradient, step=Bowl.step, update=_made_up_update, start=Bowl.start
        ),
    ),
    names=r"quasi|^qn|(methode|algo|minimi\w*)bfgs",
    unless=rf"{PLAIN_DESCENT}|^grad|pasfixe|conjug|^newton",
)
