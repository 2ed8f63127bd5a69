"""Guaranteed rate: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

guaranteed_rate = Algorithm(
    "guaranteed-rate",
    Interface(
        (
            Role("A", "matrix", r"a|q|h|m|mat\w*"),
            Role("reduction", "number", r".*(reduc|eps|tol|fact|prec|seuil).*|r", usual=(0, 1)),
        ),
        (Role("rho", "number", r"rho|taux|rate|r"), Role("k", "integer", r"k|n|.*iter.*")),
        Probe({"A": np.array([[3.0, 1, 0], [1, 4, -1], [0, -1, 2]]), "reduction": 1e-3}, {"reduction": 0.1}),
        separable=True,
    ),
    names=r"taux|rate|vitesse|garanti|kantoro",
    unless=r"observ|mesur|empiri",
)
