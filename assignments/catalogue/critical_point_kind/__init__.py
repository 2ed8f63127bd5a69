"""The kind of a critical point: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

critical_point_kind = Algorithm(
    "critical-point-kind",
    Interface(
        (Role("H", "matrix", r"[ahm]|hess\w*"),),
        (Role("kind", "word"),),
        Probe({"H": np.array([[1.0, 3, 0], [3, 2, 1], [0, 1, 4]])}),
    ),
    names=r"nature|classi|kind|type|criti",
    unless=r"quadr|trace|plot",
)
