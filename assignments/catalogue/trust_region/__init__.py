"""The loop: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Role
from reference.problems.base import Matrix, Vector

from ..shared.regions.roles import CURVATURE as CURVATURE
from ..shared.regions.roles import MODEL as MODEL
from ..shared.regions.roles import MOVE as MOVE
from ..shared.regions.roles import RADIUS
from ..shared.regions.roles import SLOPE as SLOPE
from ..shared.roles import (
    BESIDE_THE_START,
    CAP,
    CONVERGED,
    GRADIENT,
    HESSIAN,
    PATH,
    PLAIN_DESCENT,
    START,
    TOLERANCE,
    Bowl,
    F,
    iteration_probe,
)


def _damped_step(g: Vector, H: Matrix, radius: float) -> Vector:
    step = -g / np.diag(H)
    return np.asarray(step * min(0.9, radius / np.linalg.norm(step)))


SUBPROBLEM = Role(
    "subproblem", "rule", r".*(sub|sous|solve|pas|step|method).*|sp", takes=("g", "H", "radius")
)
UPDATE = Role(
    "update", "rule", r".*(update|maj|mise|rayon|radius|regle).*", takes=("radius", "rho", "step_norm")
)
RATIOS = Role("ratios", "series", r".*(rho|ratio|rapport).*", optional=True)
trust_region = Algorithm(
    "trust-region",
    Interface(
        (F, GRADIENT, HESSIAN, SUBPROBLEM, UPDATE, START, RADIUS, TOLERANCE, CAP, *BESIDE_THE_START),
        (PATH, RATIOS, CONVERGED),
        iteration_probe(
            Bowl.minimum,
            others={"radius": 0.1},
            f=Bowl.f,
            gradient=Bowl.gradient,
            hessian=Bowl.hessian,
            subproblem=_damped_step,
            update=lambda radius, rho, step_norm: radius * (1.3 if rho > 0.5 else 0.4),
            start=Bowl.start,
            radius=0.3,
        ),
    ),
    names=r"region|trust|confiance|^rc$",
    unless=rf"{PLAIN_DESCENT}|trace|plot|cauchy|tronq|newton|^grad",
)
