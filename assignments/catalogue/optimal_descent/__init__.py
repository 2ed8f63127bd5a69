"""The method in general: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface

from ..shared.roles import (
    BESIDE_THE_START,
    CAP,
    CONVERGED,
    F_FROM_GRADIENT,
    GRADIENT,
    PATH,
    START,
    STEP_RULE,
    TOLERANCE,
    Bowl,
    iteration_probe,
)

optimal_descent = Algorithm(
    "optimal-descent",
    Interface(
        (GRADIENT, STEP_RULE, START, TOLERANCE, CAP, F_FROM_GRADIENT, *BESIDE_THE_START),
        (PATH, CONVERGED),
        iteration_probe(Bowl.minimum, gradient=Bowl.gradient, step=Bowl.step, start=Bowl.start),
    ),
    names=r"(grad|desc|gpo).*(opti|gen)|optimaldesc|steepest",
    unless=r"quad|conjug|fixe|newton",
)
