"""The roles of a method with momentum."""

from grader.author.catalogue import Interface, Role

from ..roles import (
    BESIDE_THE_START,
    CAP,
    F_FROM_GRADIENT,
    GRADIENT,
    PATH,
    START,
    TOLERANCE,
    Bowl,
    iteration_probe,
)

STEP = Role(
    "step",
    "number",
    r"(alpha|alfa|pas|step|rho|eta|tau|lr|learningrate|[ahst])(0|fixe|size)?",
    "alpha",
    usual=(1e-6, 2),
    use="multiplied",
)
MOMENTUM = Role(
    "momentum",
    "number",
    r"beta|.*(moment|inerti).*|mu|gamma|[bm]",
    "beta",
    usual=(0.2, 0.999),
    use="multiplied",
)
WITH_MOMENTUM = Interface(
    (GRADIENT, START, STEP, MOMENTUM, TOLERANCE, CAP, F_FROM_GRADIENT, *BESIDE_THE_START),
    (PATH,),
    iteration_probe(
        Bowl.minimum,
        others={"step": 0.07, "momentum": 0.45},
        gradient=Bowl.gradient,
        start=Bowl.start,
        step=0.11,
        momentum=0.3,
    ),
)
