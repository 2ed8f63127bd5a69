"""Strassen's algorithm: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

_A, _B = np.sin(np.arange(1, 33) ** 2).reshape(2, 4, 4)
TAKES = (
    Role("A", "matrix", r"a|x|m1"),
    Role("B", "matrix", r"b|y|m2"),
    Role("multiply", "rule", r".*(mul|prod|dot).*", takes=("A", "B")),
    Role(
        "leaf",
        "number",
        r".*(leaf|feuille|seuil|min|base|cut).*|n0",
        optional=True,
        usual=(1, 256),
        use="compared",
    ),
)
strassen = Algorithm(
    "strassen",
    Interface(
        TAKES,
        (Role("C", "matrix", shape=(4, 4)),),
        Probe({"A": _A, "B": _B, "multiply": np.dot, "leaf": 1}, {"leaf": 2}),
    ),
    names=r"strassen|winograd",
    unless=r"cout|cost|compte|naif",
)
