"""The student's functions, as their process describes them."""

import ast
from dataclasses import dataclass, field
from typing import Any, Literal

import msgspec
from msgspec import Struct

from grader.author.case import OutOfTime
from grader.binding.candidates.syntax import Definition, Sources, is_stub
from grader.intake.submission import Submission
from grader.labs.messages import Messages
from grader.model.text import Location
from grader.sandbox.protocol.contract import Session


class Example(Struct, frozen=True):
    """A value of the student's own: a default, an argument of their call, a global or an answer."""

    kind: Literal["none", "flag", "word", "number", "array", "function", "object"]
    value: bool | int | float | str | None = None
    shape: tuple[int, ...] = ()
    form: str = ""
    numbers: tuple[float, ...] = ()  # of a small array
    target: int | None = None  # the candidate that a function is

    @property
    def lengths(self) -> tuple[int, ...]:
        """The shape, a column counting as a vector."""
        return self.shape[:1] if self.shape[1:] == (1,) else self.shape


class Parameter(Struct, frozen=True):
    name: str
    kind: Literal["positional", "either", "keyword", "many", "keywords"] = "either"
    constructor: bool = False  # of the method's class
    default: Example | None = None
    passed: Example | None = None  # in the student's own call

    @property
    def optional(self) -> bool:
        return self.default is not None

    @property
    def example(self) -> Example | None:
        telling = (each for each in (self.passed, self.default) if each and each.kind != "none")
        return next(telling, None)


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
    settings: dict[str, Example | None]  # the global numbers and arrays that it reads
    literals: tuple[int | float, ...]
    own_call: Literal["none", "worked", "failed"] = "none"
    answer: tuple[Example, ...] = ()  # what that call returned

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
    examples = (
        example for each in candidates for one in each.parameters for example in (one.default, one.passed)
    )
    if any(example and example.target not in (None, *indices) for example in examples) or any(
        each.index != index or not set(each.reaches) <= set(indices) for index, each in enumerate(candidates)
    ):
        raise Unreadable("the list of functions is inconsistent")
    return Inventory(submission, session, messages, candidates, Sources(submission.program))
