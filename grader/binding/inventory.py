"""The student's functions, as their process describes them."""

import ast
from dataclasses import dataclass, field
from typing import Any, Literal

import msgspec
from msgspec import Struct

from grader.author.case import OutOfTime
from grader.binding.syntax import Definition, Sources, is_stub
from grader.intake.submission import Submission
from grader.labs.messages import Messages
from grader.model.text import Location
from grader.sandbox.protocol.contract import Session

Setting = bool | int | float | str | tuple[float, float] | None


class Parameter(Struct, frozen=True):
    name: str
    kind: Literal["positional", "either", "keyword", "many", "keywords"] = "either"
    constructor: bool = False  # of the method's class
    optional: bool = False
    default: Setting = None
    default_is_function: bool = False


class Candidate(Struct, frozen=True):
    index: int
    name: str
    where: Location
    shadowed: bool  # its name was given to something else later
    foreign: bool  # a library's routine or a SymPy formula, under the student's own name
    parameters: tuple[Parameter, ...]
    names: frozenset[str]  # the globals and attributes in all the code that it reaches
    reaches: tuple[int, ...]
    loops: bool
    generates: bool
    stateful: bool
    absent: bool  # it uses a module that is not installed
    settings: dict[str, Setting]
    literals: tuple[int | float, ...]

    @property
    def named_parameters(self) -> list[Parameter]:
        return [parameter for parameter in self.parameters if parameter.kind not in ("many", "keywords")]


@dataclass
class Inventory:
    """One loaded hand-in. `findings` keeps what a finder has learnt, for the next task."""

    submission: Submission
    session: Session
    messages: Messages
    candidates: list[Candidate]
    sources: Sources
    findings: dict[object, Any] = field(default_factory=dict)

    def definition(self, candidate: Candidate) -> Definition | None:
        return self.sources.definition_at(candidate.where)

    def stubs(self) -> list[str]:
        return [each.name for each in self.candidates if is_stub(self.definition(each))]

    def reached(self, candidate: Candidate) -> list[Candidate]:
        return [self.candidates[index] for index in candidate.reaches]

    def code_of(self, candidate: Candidate) -> list[ast.AST]:
        """Its own definition and those that it reaches."""
        definitions = map(self.definition, [candidate, *self.reached(candidate)])
        return [definition for definition in definitions if definition is not None]


class Unreadable(Exception):
    """The student's process could not even list its functions."""


def take_inventory(submission: Submission, session: Session, messages: Messages) -> Inventory:
    reply = session.ask({"op": "survey"}, seconds=5.0)
    if reply.failure and reply.failure.kind == "total":
        raise OutOfTime
    try:
        candidates = msgspec.convert(reply.value, list[Candidate])
    except msgspec.ValidationError as error:
        raise Unreadable(str(reply.failure or error)) from None
    indices = range(len(candidates))
    if any(
        each.index != index or not set(each.reaches) <= set(indices) for index, each in enumerate(candidates)
    ):
        raise Unreadable("the list of functions is inconsistent")
    return Inventory(submission, session, messages, candidates, Sources(submission.program))
