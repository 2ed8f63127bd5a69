"""Optimal step of a general function: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Role

from ..shared.lines.roles import C1 as C1
from ..shared.lines.roles import C2 as C2
from ..shared.lines.roles import FIRST_STEP as FIRST_STEP
from ..shared.lines.roles import LINE as LINE
from ..shared.lines.roles import NEW_POINT, STEP, line_probe
from ..shared.lines.roles import ON_A_LINE as ON_A_LINE
from ..shared.lines.roles import PHI as PHI
from ..shared.lines.roles import valley as valley
from ..shared.roles import DIRECTION, GRADIENT, POINT, TOLERANCE, F

# Some take the gradient, and go along its opposite.
SLOPE = Role(
    "uphill",
    "vector",
    r"(g|grad|gradient)(x|k)?",
    derive=lambda values: -values["d"],
    replaces=("d",),
    convention=True,
)
exact_step = Algorithm(
    "exact-step",
    Interface(
        (F.but(optional=True), GRADIENT.but(optional=True), POINT, DIRECTION, TOLERANCE, SLOPE),
        (STEP, NEW_POINT),
        line_probe({"tolerance": 0.1}, tolerance=1e-7),
    ),
    names=r"^(pas|step|sigma|alpha)(opt|exact)|exact|recherche|linesearch|optimalstep$|dicho",
    unless=r"quad|^grad|desc|fixe|wolfe|armijo",
    inside=("optimal-descent", "step"),
)
