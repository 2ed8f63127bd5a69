"""The measured order of convergence: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

measured_order = Algorithm(
    "measured-order",
    Interface(
        (Role("errors", "vector", r"e|err\w*|ecarts?"),),
        (Role("order", "number", r"p|q|ord\w*"),),
        Probe({"errors": np.array([0.9, 0.5, 0.2, 0.04, 0.003])}),
    ),
    names=r"ordre|order",
    unless=r"second|ordre2|trace|plot",
)
