"""Truncated conjugate gradients: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Probe

from ..shared.regions.roles import CURVATURE, MODEL, MOVE, RADIUS, SLOPE
from ..shared.roles import TOLERANCE

truncated_cg = Algorithm(
    "truncated-cg",
    Interface(
        (SLOPE, CURVATURE, RADIUS, TOLERANCE),
        (MOVE,),
        Probe(MODEL | {"radius": 5.0, "tolerance": 1e-8}, {"radius": 0.2, "tolerance": 0.9}),
    ),
    names=r"tronq|trunc|steihaug|toint|gct|tcg",
    unless=r"cauchy|dogleg",
)
