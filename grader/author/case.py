"""One run of one check: what it has observed so far, and the ways in which it can end."""

from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from grader.labs.messages import Messages
from grader.model.plot import Plot
from grader.model.text import Location, Text
from grader.sandbox.protocol.contract import Failure


@dataclass
class Case:
    key: str  # names the task, the check and the draw
    messages: Messages
    secret: bool = False  # its numbers come from the course secret
    seen: Text | None = None
    expected: Text | None = None
    remark: Text | None = None
    plots: list[Plot] = field(default_factory=list)
    runs: list[Any] = field(default_factory=list)
    output: str = ""
    trials: list[Any] = field(default_factory=list)  # each call as it was really made, for a witness


current_case: ContextVar[Case] = ContextVar("current_case")


class Failed(Exception):
    """The student's work did not pass the check."""

    def __init__(self, message: Text, mistake: str | None = None, failure: Failure | None = None) -> None:
        super().__init__(message.en)
        self.message, self.mistake, self.failure = message, mistake, failure
        self.where: Location | None = failure.where if failure else None


class Undecided(Exception):
    """Only a person can settle the check."""

    def __init__(self, message: Text) -> None:
        super().__init__(message.en)
        self.message = message


class Inapplicable(Exception):
    """The check presupposes an argument or a result that this interface does not have."""


class OutOfTime(Exception):
    """The hand-in has used up its total time, so nothing more can be learnt from it."""


def failed_call(failure: Failure, messages: Messages, mistake: str | None = None) -> Failed:
    if failure.kind == "total":
        raise OutOfTime
    message = messages.say(f"failure-{failure.kind}", exception=failure.exception, message=failure.message)
    return Failed(message, mistake, failure)
