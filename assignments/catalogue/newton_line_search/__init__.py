"""Newton with a line search: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Role

from ..shared.roles import (
    BESIDE_THE_START,
    CAP,
    GRADIENT,
    HESSIAN,
    PATH,
    PLAIN_DESCENT,
    START,
    TOLERANCE,
    Bowl,
    F,
    iteration_probe,
)

RULE = Role("direction", "rule", r".*dir.*", takes=("g", "H"))
newton_line_search = Algorithm(
    "newton-line-search",
    Interface(
        (F, GRADIENT, HESSIAN, RULE, START, TOLERANCE, CAP, *BESIDE_THE_START),
        (PATH,),
        iteration_probe(
            Bowl.minimum,
            f=Bowl.f,
            gradient=Bowl.gradient,
            hessian=Bowl.hessian,
            direction=lambda g, A: -g / np.diag(A),
            start=Bowl.start,
        ),
    ),
    names=r"newton",
    unless=rf"{PLAIN_DESCENT}|quasi|dir|pur|bfgs|^grad",
)
