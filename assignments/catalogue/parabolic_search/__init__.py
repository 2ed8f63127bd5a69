"""Parabolic search: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Probe, Role

from ..shared.lines.roles import C1 as C1
from ..shared.lines.roles import C2 as C2
from ..shared.lines.roles import FIRST_STEP as FIRST_STEP
from ..shared.lines.roles import LINE as LINE
from ..shared.lines.roles import NEW_POINT as NEW_POINT
from ..shared.lines.roles import ON_A_LINE as ON_A_LINE
from ..shared.lines.roles import PHI, valley
from ..shared.lines.roles import STEP as STEP
from ..shared.lines.roles import line_probe as line_probe
from ..shared.roles import CAP, TOLERANCE

ENDS = tuple(Role(name, "number", rf"{name}0?|[xts]{place}") for place, name in enumerate("abc", 1))
TRIPLE = Role(
    "triple",
    "vector",
    r".*(tripl|point|bracket).*|abc",
    derive=lambda values: tuple(values[name] for name in "abc"),
    replaces=("a", "b", "c"),
)
parabolic_search = Algorithm(
    "parabolic-search",
    Interface(
        (PHI, *ENDS, TOLERANCE, CAP, TRIPLE),
        (Role("b", "number", r"b|[xt]\w{0,4}|sigma"),),
        Probe(
            {"phi": valley, "a": 0.1, "b": 0.6, "c": 2.2, "tolerance": 1e-9, "cap": 3},
            {"tolerance": 0.2, "cap": 1},
        ),
    ),
    names=r"parab|interpol",
    unless=r"dor|golden|sommet|vertex",
)
