"""Machine epsilon: its roles, and the names that students give it."""

from collections.abc import Callable

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role


def rounding(bits: int) -> Callable[[float], float]:
    """To the nearest number with so many bits of significand; a tie goes to the even one."""

    def rounded(x: float) -> float:
        significand, exponent = np.frexp(x)
        return float(np.ldexp(np.round(np.ldexp(significand, bits)), exponent - bits))

    return rounded


machine_epsilon = Algorithm(
    "machine-epsilon",
    Interface(
        (Role("rounded", "function", r".*(round|arrond|type|format).*|fl|t", takes=("x",)),),
        (Role("epsilon", "number"),),
        Probe({"rounded": rounding(11)}),
    ),
    names=r"eps|precision",
    unless=r"trace|plot",
)
