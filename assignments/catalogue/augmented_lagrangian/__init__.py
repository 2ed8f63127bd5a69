"""The augmented Lagrangian: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm

from ..shared.constraints.roles import BOUNDS, ROWS
from ..shared.duality.roles import dual_interface

augmented_lagrangian = Algorithm(
    "augmented-lagrangian",
    dual_interface(ROWS, BOUNDS),
    names=r"augm|auglag|multiplicateurs|multipliers|^alm$",
    unless=r"^u[zs]awa$|valeur|value",
)
