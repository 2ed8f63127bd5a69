"""The projected gradient: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Role

from ..shared.roles import (
    BESIDE_THE_START,
    CAP,
    F_FROM_GRADIENT,
    GRADIENT,
    PATH,
    START,
    STEP_WORDS,
    TOLERANCE,
    Bowl,
    iteration_probe,
)

_FAR = 1e300


def _bound(name: str, words: str, side: float) -> Role:
    """Every check's set is a box, which students often take by its bounds."""
    return Role(
        name,
        "vector",
        words,
        derive=lambda values: values["projection"](np.full(len(values["start"]), side * _FAR)),
    )


STEP = Role("step", "number", STEP_WORDS, "alpha", usual=(1e-6, 2), use="multiplied")
PROJECTION = Role("projection", "function", r".*proj.*|p[ick]?", "project", takes=("x",))
LOWER = _bound("lower", r"l|lb|lo|a|psi|.*(low|inf|min|obst|bas).*", -1).but(replaces=("projection",))
UPPER = _bound("upper", r"ub|hi|b|.*(upp|high|sup|haut).*|[xu]max", 1)
projected_gradient = Algorithm(
    "projected-gradient",
    Interface(
        (GRADIENT, PROJECTION, START, STEP, TOLERANCE, CAP, F_FROM_GRADIENT, LOWER, UPPER, *BESIDE_THE_START),
        (PATH,),
        iteration_probe(
            (1.1, -1.2138, 1.8432),
            others={"step": 0.07},
            gradient=Bowl.gradient,
            projection=lambda x: np.maximum(x, [1.1, -3, -2]),
            start=Bowl.start,
            step=0.13,
        ),
    ),
    names=r"(grad|desc).*proj|proj.*(grad|desc)|^(gp|pgd?)$",
    unless=r"uzawa|conjug",
)
