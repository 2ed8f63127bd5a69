"""Backtracking: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Role

from ..shared.lines.roles import C1, FIRST_STEP, LINE, NEW_POINT, STEP, line_probe
from ..shared.lines.roles import C2 as C2
from ..shared.lines.roles import ON_A_LINE as ON_A_LINE
from ..shared.lines.roles import PHI as PHI
from ..shared.lines.roles import valley as valley
from ..shared.roles import ALONG_THE_LINE

FACTOR = Role(
    "rho",
    "number",
    r".*(beta|reduc|shrink|fact|coef|contract).*|rho|tau|gamma|q|r",
    usual=(0.1, 0.95),
    use="multiplied",
)
backtracking = Algorithm(
    "backtracking",
    Interface(
        (*LINE, FIRST_STEP, FACTOR, C1, *ALONG_THE_LINE),
        (STEP, NEW_POINT),
        line_probe({"sigma0": 5.0, "rho": 0.3, "c1": 0.8}, sigma0=7.0, rho=0.7, c1=0.2),
    ),
    names=r"backtr|retourarr|retro|rebrou|armijo|rebours",
    unless=r"wolfe|cond|^grad|desc",
)
