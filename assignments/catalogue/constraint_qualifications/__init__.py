"""Constraint qualifications: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

from ..shared.constraints.roles import JAC_G, JAC_H

constraint_qualifications = Algorithm(
    "constraint-qualifications",
    Interface(
        (JAC_H, JAC_G, Role("g", "vector", r"g|gx|val\w*")),
        (Role("licq", "flag", r"\w*(licq|indep)\w*"), Role("mfcq", "flag", r"\w*(mf|manga)\w*")),
        Probe(
            {
                "jac_h": np.array([[0.0, 0, 0, 1]]),
                "jac_g": np.array([[1.0, 0, 1, 0], [2, 0, 2, 0], [-1, 0, -1, 0]]),
                "g": np.array([0.0, 0, -1]),
            }
        ),
        separable=True,
    ),
    names=r"qualif|licq|mfcq|manga",
    unless=r"trace|plot",
)
