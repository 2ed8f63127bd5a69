"""What the page sends, checked."""

import re
from typing import Annotated

from msgspec import Meta, Struct

from grader.binding.given import GivenBinding
from grader.cohort.bindings import parse_binding
from grader.errors import InputError
from grader.frontends.review.phrases import Phrases
from grader.labs.manifest import TaskEntry

LONGEST_COMMENT = 5000
_POINTS = re.compile(r"\d{1,4}([.,]\d{0,2})?|[.,]\d{1,2}", re.ASCII)
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?", re.ASCII)
_Line = Annotated[str, Meta(max_length=500)]


class Form(Struct, kw_only=True):
    task: str
    seen: str  # the hand-in and the weights that the page showed


class MarkForm(Form):
    points: _Line
    comment: Annotated[str, Meta(max_length=LONGEST_COMMENT)]

    def checked_points(self, task: TaskEntry, say: Phrases) -> float | None:
        typed = self.points.strip()
        if not typed:
            return None
        if not _POINTS.fullmatch(typed) or (points := float(typed.replace(",", "."))) > task.points:
            raise InputError(say("bad_points", most=say.words.number(task.points)))
        if not task.manual and not self.comment.strip():
            raise InputError(say("needs_reason"))
        return points


class BindingForm(Form):
    function: _Line
    arguments: _Line
    returns: _Line
    absent: bool

    def binding(self) -> GivenBinding:
        arguments = [float(word) if _NUMBER.fullmatch(word) else word for word in _words(self.arguments)]
        fields = {"function": self.function.strip(), "arguments": arguments, "returns": _words(self.returns)}
        try:
            return parse_binding({"absent": True} if self.absent else fields)
        except ValueError as error:
            raise InputError(str(error)) from error


def _words(line: str) -> list[str]:
    return re.findall(r"""[^\s,;"'\[\]()]+""", line)
