"""Golden section: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Arguments, Interface, Probe, Role

from ..shared.lines.roles import C1 as C1
from ..shared.lines.roles import C2 as C2
from ..shared.lines.roles import FIRST_STEP as FIRST_STEP
from ..shared.lines.roles import LINE as LINE
from ..shared.lines.roles import NEW_POINT as NEW_POINT
from ..shared.lines.roles import ON_A_LINE, PHI, valley
from ..shared.lines.roles import STEP as STEP
from ..shared.lines.roles import line_probe as line_probe
from ..shared.roles import TOLERANCE


def _bracket(given: Arguments) -> tuple[float, float]:
    """The interval that a returned point stands for: that whose middle it is, or the tightest one."""
    point, calls = (
        float(np.ravel(given["point"])[0]),
        [float(np.ravel(each[0])[0]) for each in given["calls"] if each],
    )
    tried = np.unique(np.round([given["a"], given["b"], *calls], 11))
    for inside in (2, 1, 0):
        for low, high in zip(tried, tried[inside + 1 :], strict=False):
            if abs((low + high) / 2 - point) < 1e-4 * (high - low):
                return low, high
    place = int(np.argmin(np.abs(tried - point)))
    if abs(tried[place] - point) > 1e-9:
        return point, point
    # Its neighbours hold one inner point of the last interval if both were evaluated, and both if one was.
    low, high = tried[max(place - 1, 0)], tried[min(place + 1, len(tried) - 1)]
    wider = [(tried[max(place - 2, 0)], high), (low, tried[min(place + 2, len(tried) - 1)])]
    return (
        (low, high)
        if high - low > 0.618 * given["tolerance"]
        else min(wider, key=lambda ends: ends[1] - ends[0])
    )


LOW = Role("a", "number", r"a0?|.*(min|inf|gauche|low|left).*|lo")
HIGH = Role("b", "number", r"b0?|[txs]max|.*(sup|droite|high|right).*|hi")
INTERVAL = Role(
    "interval",
    "vector",
    r".*(interv|born|bracket).*|ab|i",
    derive=lambda values: (values["a"], values["b"]),
    replaces=("a", "b"),
)
golden_section = Algorithm(
    "golden-section",
    Interface(
        (PHI, LOW, HIGH, TOLERANCE, INTERVAL, *ON_A_LINE),
        (
            LOW,
            HIGH,
            Role("point", "number", r"[xtsm]\w{0,4}|milieu|sigma", derive=_bracket, replaces=("a", "b")),
        ),
        Probe({"phi": valley, "a": 0.3, "b": 2.9, "tolerance": 1e-3}, {"tolerance": 0.1}),
    ),
    names=r"dor|golden|nombredor|section",
    unless=r"parab|dichot|bisect",
)
