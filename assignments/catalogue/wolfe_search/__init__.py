"""Search for a Wolfe step: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface

from ..shared.lines.roles import C1, C2, FIRST_STEP, LINE, NEW_POINT, STEP, line_probe
from ..shared.lines.roles import ON_A_LINE as ON_A_LINE
from ..shared.lines.roles import PHI as PHI
from ..shared.lines.roles import valley as valley
from ..shared.roles import ALONG_THE_LINE

wolfe_search = Algorithm(
    "wolfe-search",
    Interface(
        (*LINE, FIRST_STEP, C1, C2, *ALONG_THE_LINE),
        (STEP, NEW_POINT),
        line_probe({"sigma0": 0.013, "c1": 0.85, "c2": 0.05}, sigma0=0.3, c1=0.01, c2=0.9),
    ),
    names=r"wolfe",
    unless=r"cond|verif|test|^est|check|^grad|desc|armijo|backtr",
)
