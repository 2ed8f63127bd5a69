"""The Wolfe conditions: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Role

from ..shared.lines.roles import C1, C2, LINE, STEP, line_probe
from ..shared.lines.roles import FIRST_STEP as FIRST_STEP
from ..shared.lines.roles import NEW_POINT as NEW_POINT
from ..shared.lines.roles import ON_A_LINE as ON_A_LINE
from ..shared.lines.roles import PHI as PHI
from ..shared.lines.roles import valley as valley
from ..shared.roles import ALONG_THE_LINE

wolfe_conditions = Algorithm(
    "wolfe-conditions",
    Interface(
        (*LINE, STEP.but(use="multiplied"), C1, C2, *ALONG_THE_LINE),
        (Role("w1", "flag", r".*(1|armijo|decr).*"), Role("w2", "flag", r".*(2|courb|curv|pente).*")),
        line_probe({"sigma": 1.7, "c1": 0.999, "c2": 0.9999}, sigma=0.02, c1=0.3, c2=0.6),
        separable=True,
    ),
    names=r"cond|verif|(test|est|check|is)wolfe",
    unless=r"rech|search",
    inside=("wolfe-search", ""),
)
