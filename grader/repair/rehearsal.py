"""Runs a check again with an edit in force, and counts the work in a way that load cannot change."""

import pickle
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import msgspec
from msgspec import Struct

from grader.author.case import OutOfTime
from grader.author.task import Check
from grader.binding.outcome import Bound
from grader.repair.passages import Passage
from grader.sandbox.protocol.contract import Asking, Failure, Reply

if TYPE_CHECKING:
    from grader.judging.attempt import Attempt, Bench

# Work is counted in evaluations. These weights make the other costs comparable with one.
_A_CALL, _A_LINE, _A_NUMBER, _A_LOST_PROCESS = 15, 0.04, 0.001, 5000
_HURRIED_SECONDS = 0.5
_ENDLESS = Reply(failure=Failure("evaluations"))


class Notes(Struct, frozen=True):
    """What the student's lines did during one call."""

    visits: list[tuple[str, int, int, int]] = []  # file, line, how often, evaluations made before the first
    sorts: list[tuple[str, int, str, str]] = []  # file, its function's first line, variable, what it held
    probes: list[tuple[Any, dict[str, Any]]] = []  # the watched value, and the variables beside it
    passes: int = 0


@dataclass(frozen=True, eq=False)
class Exercise:
    """One check on one draw. With no draw, it is the one that the mark came from, which may be secret."""

    task_id: str
    check: Check
    bound: Bound
    draw: int | None = 0


@dataclass
class Take:
    """One run of an exercise."""

    text: tuple[Passage, str] | None = None  # what stands in for a passage
    lines: int = 0  # that each call may run; 0 for no limit
    noting: bool = False
    exercise: Exercise | None = None
    attempt: "Attempt | None" = None
    overran: bool = False
    longest: int = 0  # lines, in one call
    work: float = 0.0
    replies: list[Reply] = field(default_factory=list)
    notes: list[Notes] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return self.attempt is not None and self.attempt.passed and not self.overran

    @property
    def failure(self) -> Failure | None:
        return self.replies[-1].failure if self.replies else None

    @cached_property
    def behaviour(self) -> bytes:
        return pickle.dumps([(reply.value, reply.failure) for reply in self.replies])


class Rehearsal:
    def __init__(self, bench: "Bench") -> None:
        self.bench = bench
        self.work = 0.0
        self._take = Take()

    def run(self, exercise: Exercise, take: Take) -> Take:
        self._take, take.exercise = take, exercise
        _forget(exercise.bound)
        take.attempt = self.bench.attempt(exercise.task_id, exercise.check, exercise.bound, exercise.draw)
        self.work += take.work
        if isinstance(take.attempt.ending, OutOfTime):
            raise OutOfTime
        return take

    def relay(self, ask: Asking) -> Asking:
        """The edit goes with every call, since the student's process forgets it at each reset."""

        def relayed(
            job: dict[str, Any], functions: Sequence[Callable[..., Any]], budget: int, seconds: float | None
        ) -> Reply:
            take = self._take
            if take.overran:
                return _ENDLESS
            edit = take.text and [take.text[0].name, take.text[0].first, take.text[0].last, take.text[1]]
            outer = {"op": "edited", "job": job, "edit": edit, "lines": take.lines, "notes": take.noting}
            counted = [_counted(function, take) for function in functions]
            is_hurried = take.lines and take.lines < 50_000 and not take.noting
            reply = _unwrapped(ask(outer, counted, budget, _HURRIED_SECONDS if is_hurried else None), take)
            take.replies.append(reply)
            if take.noting:
                take.notes.append(_notes_in(ask({"op": "notes"}, (), 0, None)))
            return reply

        return relayed


def _forget(bound: Bound) -> None:
    evidence = getattr(bound.solver(None), "_evidence", None)  # type: ignore[arg-type]
    if evidence:
        evidence._trials.clear()


def _counted(function: Callable[..., Any], take: Take) -> Callable[..., Any]:
    def call(*arguments: Any) -> Any:
        take.work += 1 + _A_NUMBER * sum(getattr(each, "size", 0) for each in arguments)
        return function(*arguments)

    return call


def _unwrapped(reply: Reply, take: Take) -> Reply:
    take.work += _A_CALL
    match reply:
        case Reply([value, int(lines)], None):
            take.work += _A_LINE * max(lines, 0)
            take.longest = max(take.longest, lines)
            return Reply(value, output=reply.output)
        case Reply(failure=Failure("exception", "OutOfLines")):
            take.work += _A_LINE * take.lines
            take.overran = True
            return _ENDLESS
        case Reply(failure=Failure("exception", "RecursionError")):
            take.work += _A_LINE * take.lines
            return reply
        case Reply(failure=Failure("exception" | "evaluations" | "total")):
            return reply
    take.work += _A_LOST_PROCESS
    return Reply(failure=reply.failure or Failure("crash"))


def _notes_in(reply: Reply) -> Notes:
    try:
        return msgspec.convert(reply.value, Notes)
    except msgspec.ValidationError:
        return Notes()
