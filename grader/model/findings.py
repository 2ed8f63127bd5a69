"""What helps a person to mark a manual task. None of it gives or takes a point."""

from typing import Literal

from msgspec import Struct

from grader.model.plot import Line, Plot
from grader.model.text import Location, Text

FindingVerdict = Literal["yes", "no", "unknown"]


class Finding(Struct, frozen=True, omit_defaults=True):
    """One thing looked for in the figures, the runs or the text. `title` says what `yes` means."""

    id: str
    verdict: FindingVerdict
    evidence: Text
    where: Location | None = None
    title: Text | None = None
    paths: tuple[Line, ...] = ()  # runs that are part of the evidence; the class's map shows them


class KeyFact(Struct, frozen=True):
    """A true value, such as a threshold, ready to be read."""

    label: Text
    value: Text


class AnswerKey(Struct, frozen=True):
    """The true values of a lab, and the figures of its solution. For markers only."""

    facts: tuple[KeyFact, ...] = ()
    plots: tuple[Plot, ...] = ()
    map: Plot | None = None  # the background on which the class's paths are drawn
