"""What the page sends, checked."""

import re
from collections.abc import Sequence
from typing import Annotated

from msgspec import Meta, Struct

from grader.binding.given import GivenBinding, RoleWords
from grader.cohort.bindings import parse_binding
from grader.errors import InputError
from grader.frontends.review.phrases import Phrases
from grader.lms.names import key

LONGEST_COMMENT = 5000
_POINTS = re.compile(r"[-+]?(\d{1,4}([.,]\d{0,2})?|[.,]\d{1,2})", re.ASCII)
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|\.\d+)([eE][-+]?\d{1,2})?", re.ASCII)
_WORD = re.compile(r"""(?:[^\s,;"'\[\]()]|(?<=\d),(?=\d))+""")
_Line = Annotated[str, Meta(max_length=500)]
_Comment = Annotated[str, Meta(max_length=LONGEST_COMMENT)]


class FormFields(Struct, kw_only=True):
    """One team's task, as its form shows it."""

    points: _Line = ""
    adjustment: _Line = ""
    comment: str = ""
    ticks: dict[str, bool] = {}


class MarkChange(Struct, kw_only=True):
    """A field that is None stays as it is."""

    team: str
    task: str
    seen: str  # the hand-in and the weights that the page showed
    base: FormFields  # what the page believed was saved
    points: _Line | None = None
    adjustment: _Line | None = None
    comment: _Comment | None = None
    ticks: dict[str, bool] = {}
    confirm: bool = False
    force: bool = False  # the marker has seen that somebody else changed it


class BindingForm(Struct):
    task: str
    seen: str
    function: _Line
    arguments: _Line
    returns: _Line
    absent: bool

    def binding(self, say: Phrases, known: RoleWords) -> GivenBinding:
        if self.absent:
            return GivenBinding(absent=True)
        typed, roles = _WORD.findall(self.arguments.replace("−", "-")), known._asdict()
        words: dict[str, Sequence[str | float]] = {
            "arguments": [word for part in typed for word in _arguments(part, say)],
            "returns": re.findall(r"""[^\s,;"'\[\]()]+""", self.returns),
        }
        fields = {
            field: [
                _role(word, roles[field], say(field), say) if isinstance(word, str) else word for word in own
            ]
            for field, own in words.items()
        }
        try:
            return parse_binding({"function": self.function.strip(), **fields}, known)
        except ValueError as error:
            raise InputError(say("bad_binding")) from error


def _role(word: str, known: Sequence[str], field: str, say: Phrases) -> str:
    """By its id or its French name, with or without accents."""
    spellings = {key(say.role(role)): role for role in known}
    if word not in known and key(word) not in spellings:
        raise InputError(say("unknown_role", word=word, field=field, roles=", ".join(map(say.role, known))))
    return word if word in known else spellings[key(word)]


def _arguments(typed: str, say: Phrases) -> list[str | float]:
    """A comma between two digits is a decimal one. After a role, as in `x1,5`, it separates."""
    if _NUMBER.fullmatch(typed):
        return [float(typed.replace(",", "."))]
    first, comma, rest = typed.partition(",")
    if comma and _NUMBER.fullmatch(first):
        raise InputError(say("unclear_number", word=typed))
    return [first, *(_arguments(rest, say) if comma else ())]


class ItemForm(Struct):
    task: str
    item: str  # empty for a new one
    seen: str
    text: _Line
    points: _Line
    removed: bool = False


class PartnerForm(Struct):
    student: str
    seen: str
    points: _Line
    reason: _Comment


class ChoiceForm(Struct):
    decision: str


class LoweringForm(Struct):
    seen: str


def points_in(typed: str, least: float, most: float, say: Phrases) -> float | None:
    if not (typed := typed.strip().replace("−", "-")):
        return None
    if not _POINTS.fullmatch(typed) or not least <= (points := float(typed.replace(",", "."))) <= most:
        raise InputError(say("bad_points", least=say.words.number(least), most=say.words.number(most)))
    return points
