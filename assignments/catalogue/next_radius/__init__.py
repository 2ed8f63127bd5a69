"""Updating the radius: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

from ..shared.regions.roles import CURVATURE as CURVATURE
from ..shared.regions.roles import MODEL as MODEL
from ..shared.regions.roles import MOVE as MOVE
from ..shared.regions.roles import RADIUS
from ..shared.regions.roles import SLOPE as SLOPE

RATIO = Role("rho", "number", r"(rho|ratio|rapport)k?", usual=(-5, 1.5), use="compared")
LENGTH = Role("step_norm", "number", r".*(norm|long|len).*|ns|sn")
THE_STEP = Role(
    "s",
    "vector",
    r"[sdp]k?|pas|step",
    derive=lambda values: np.array([0.0, values["step_norm"]]),
    replaces=("step_norm",),
)
next_radius = Algorithm(
    "next-radius",
    Interface(
        (RADIUS, RATIO, LENGTH, THE_STEP),
        (RADIUS,),
        Probe({"radius": 3.0, "rho": 0.9, "step_norm": 3.0}, {"rho": 0.01}),
    ),
    names=r"rayon|radius|(maj|update|nouveau|next)delta",
    unless=r"trace|plot",
    inside=("trust-region", "update"),
)
