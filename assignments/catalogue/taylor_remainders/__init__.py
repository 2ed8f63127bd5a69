"""Taylor remainders: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

from ..shared.roles import DIRECTION, GRADIENT, HESSIAN, POINT, Bowl, F

taylor_remainders = Algorithm(
    "taylor-remainders",
    Interface(
        (F, GRADIENT, HESSIAN, POINT, DIRECTION.but(words=rf"{DIRECTION.words}|[hsv]")),
        (Role("first", "number", r"\w*1"), Role("second", "number", r"\w*2")),
        Probe(
            {
                "f": Bowl.f,
                "gradient": Bowl.gradient,
                "hessian": Bowl.hessian,
                "x": Bowl.start,
                "d": np.array([0.3, 0.5, -0.2]),
            }
        ),
        separable=True,
    ),
    names=r"taylor|reste|remainder",
    unless=r"trace|plot",
)
