"""A Newton direction that descends: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Probe

from ..shared.regions.roles import CURVATURE, MODEL, MOVE, SLOPE
from ..shared.regions.roles import RADIUS as RADIUS

newton_direction = Algorithm(
    "newton-direction",
    Interface((SLOPE, CURVATURE.but(parameter="A")), (MOVE,), Probe(MODEL)),
    names=r"direction|^dir|modif|regular",
    unless=r"quasi|bfgs",
    inside=("newton-line-search", "direction"),
)
