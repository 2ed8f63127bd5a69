"""The places where a value can be put into a student's function, and a choice of what goes in each."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from grader.binding.calling import Description
from grader.binding.candidates.formulas import Formula
from grader.binding.candidates.inventory import Parameter


@dataclass(frozen=True)
class Slot:
    name: str
    place: Literal["argument", "global", "literal", "helper"]
    parameter: Parameter | None = None
    key: str | int | None = None  # a field or an item of that parameter
    literal: int | float | None = None
    line: int | None = None  # of a literal that is given a name; any other is replaced wherever it stands
    helper: int | None = None  # the candidate that is replaced

    @property
    def is_argument(self) -> bool:
        return self.place == "argument"

    def __hash__(self) -> int:
        return hash((self.name, self.line, self.helper))


class Part(NamedTuple):
    role: str
    entry: int | None = None  # one coordinate of a vector, or one entry of a field's answer


class Source(NamedTuple):
    """What goes into a slot: one role, one entry of it, or several fields that are answered together."""

    parts: tuple[Part, ...]
    sign: int = 1

    @classmethod
    def of(cls, role: str, entry: int | None = None) -> "Source":
        return cls((Part(role, entry),))

    @property
    def role(self) -> str:
        """Empty unless it is one role, whole."""
        return self.parts[0].role if len(self.parts) == 1 and self.parts[0].entry is None else ""


@dataclass(frozen=True)
class Layout:
    sources: dict[Slot, Source]
    fixed: dict[Slot, Description] = field(default_factory=dict)  # for the other slots that need a value
    likes: dict[Slot, Formula] = field(default_factory=dict)  # the student's function that a field imitates
    items: dict[Slot, int] = field(default_factory=dict)  # how many the code takes from a joint answer
    prior: float = 0.0  # how well it agrees with the names, the code and the student's own call
    form: str = "array"  # of a vector
    answer_form: str = ""  # by default, that of the student's own function
    is_followed: bool = True  # its calls to the watched fields show its iterates
    is_declared: bool = False  # it takes the solution's arguments, in the solution's order
    is_plain: bool = False  # its fields are the student's own functions, and nothing stands in
    switch: Slot | None = None  # an option that was turned to make it another method

    def slots(self, role: str) -> list[Slot]:
        """Those that are not helpers."""
        return [
            slot
            for slot, source in self.sources.items()
            if slot.place != "helper" and any(part.role == role for part in source.parts)
        ]

    @property
    def roles(self) -> set[str]:
        return {part.role for source in self.sources.values() for part in source.parts}
