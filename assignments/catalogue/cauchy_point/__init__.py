"""Cauchy point: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Probe

from ..shared.regions.roles import CURVATURE, MODEL, MOVE, RADIUS, SLOPE

cauchy_point = Algorithm(
    "cauchy-point",
    Interface((SLOPE, CURVATURE, RADIUS), (MOVE,), Probe(MODEL | {"radius": 5.0}, {"radius": 0.2})),
    names=r"cauchy",
    unless=r"tronq|trunc|steihaug|toint|dogleg",
)
