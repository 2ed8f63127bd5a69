"""Runs a check again with an edit in force, and counts the work in a way that load cannot change."""

import copy
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

import msgspec
from msgspec import Struct

from grader.author.case import Inapplicable, OutOfTime
from grader.author.task import Check
from grader.binding.outcome import Bound
from grader.repair.passages import Passage
from grader.sandbox.guest.calling.plain import plain
from grader.sandbox.protocol.contract import Asking, Failure, Reply

if TYPE_CHECKING:
    from grader.judging.attempt import Attempt, Bench

# Work is counted in evaluations. These weights make the other costs comparable with one.
_A_CALL, _A_REPLAY, _A_LINE, _A_NUMBER, _A_LOST_PROCESS = 15, 5, 0.04, 0.001, 3000
_FEW_LINES, _HURRIED_SECONDS, _SCREENING_SECONDS = 15_000, 0.5, 1.5
_A_NEW_PROCESS = 300
_NO_DEFAULT = re.compile(r"\) missing \d+ required")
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


class CallBudget(NamedTuple):
    """For one call. Most edits that go past it never end."""

    lines: int
    evaluations: int


NOTED = CallBudget(20_000, 2000)  # for a run with notes


@dataclass
class Take:
    """One run of an exercise."""

    text: tuple[Passage, str] | None = None  # what stands in for a passage
    allowance: CallBudget | None = None
    noting: bool = False
    further: tuple[int, CallBudget] | None = None  # another allowance, from that call on
    exercise: Exercise | None = None
    attempt: "Attempt | None" = None
    overran: bool = False
    most_lines: int = 0  # in one call
    most_evaluations: int = 0
    evaluations: int = 0
    # With notes: the job of each call, and its evaluations with their answers.
    recorded: list[tuple[dict[str, Any], list[Any]]] = field(default_factory=list)
    work: float = 0.0
    replies: list[Reply] = field(default_factory=list)
    notes: list[Notes] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        """A check that was blocked, and turns out not to apply, holds nothing up."""
        if self.attempt is None or self.overran:
            return False
        return self.attempt.passed or isinstance(self.attempt.ending, Inapplicable) or self.is_refused

    @property
    def is_refused(self) -> bool:
        """The function lacks a default that the call relies on: a fault of its own, which no line made."""
        failure = self.failure
        return bool(failure and not failure.where and _NO_DEFAULT.search(failure.message))

    @property
    def failure(self) -> Failure | None:
        return self.replies[-1].failure if self.replies else None


class Rehearsal:
    def __init__(self, bench: "Bench") -> None:
        self.bench = bench
        self.work = 0.0
        self._take = Take()

    def run(self, exercise: Exercise, take: Take) -> Take:
        self._take, take.exercise = take, exercise
        exercise.bound.forget()
        take.attempt = self.bench.attempt(exercise.task_id, exercise.check, exercise.bound, exercise.draw)
        self.work += take.work
        if isinstance(take.attempt.ending, OutOfTime):
            raise OutOfTime
        return take

    def ask_aside(self, job: dict[str, Any]) -> Any:
        """The value of a job that belongs to no check, and needs no evaluation."""
        reply = self._ask(job, (), 0, _SCREENING_SECONDS)
        self.bench.inventory.session.reset()
        if reply.failure and reply.failure.kind == "total":
            raise OutOfTime
        self.work += _A_LOST_PROCESS if reply.failure else _A_CALL
        return reply.value

    def charge(self, replays: int, lines: int) -> None:
        self.work += _A_REPLAY * replays + _A_LINE * max(lines, 0)

    @contextmanager
    def reading(self, bound: Bound, afresh: bool = False) -> Iterator[None]:
        """How a result is read was learnt from faulty runs, and a fix may call for learning it `afresh`."""
        with ExitStack() as stack:
            for evidence in bound.evidence:
                stack.enter_context(evidence.provisional(afresh))
            yield

    def relay(self, ask: Asking) -> Asking:
        """The edit goes with every call, since the student's process forgets it at each reset."""

        self._ask = ask

        def relayed(
            job: dict[str, Any], functions: Sequence[Callable[..., Any]], budget: int, seconds: float | None
        ) -> Reply:
            take = self._take
            if take.overran:
                return _ENDLESS
            if take.noting:  # no answer may come from the guest's memory, or the tape would lack it
                job = job | {"pure": [None] * len(job["pure"])} if "pure" in job else job
                take.recorded.append((job, []))
            edit = take.text and edit_job(take.text)
            is_further = take.further and len(take.replies) >= take.further[0]
            lines, evaluations = (take.further[1] if take.further and is_further else take.allowance) or (
                0,
                budget,
            )
            outer = {"op": "edited", "job": job, "edit": edit, "lines": lines, "notes": take.noting}
            counted = [_counted(index, function, take) for index, function in enumerate(functions)]
            seconds = _HURRIED_SECONDS if 0 < lines < _FEW_LINES else None
            before = take.evaluations
            reply = _unwrapped(ask(outer, counted, min(budget, evaluations), seconds), take, lines)
            take.most_evaluations = max(take.most_evaluations, take.evaluations - before)
            take.overran |= evaluations < budget and bool(
                reply.failure and reply.failure.kind == "evaluations"
            )
            take.replies.append(reply)
            if take.noting:
                take.notes.append(_notes_in(ask({"op": "notes"}, (), 0, None)))
            return reply

        return relayed


def edit_job(text: tuple[Passage, str]) -> list[Any]:
    passage, edited = text
    return [passage.name, passage.first, passage.last, edited]


def _counted(index: int, function: Callable[..., Any], take: Take) -> Callable[..., Any]:
    def call(*arguments: Any) -> Any:
        take.evaluations += 1
        take.work += 1 + _A_NUMBER * sum(getattr(each, "size", 0) for each in arguments)
        given = copy.deepcopy(arguments) if take.noting else ()
        try:
            answer = function(*arguments)
        except Exception:
            take.work += _A_NEW_PROCESS  # an error in one of the judge's functions ends the case
            raise
        if take.noting:
            take.recorded[-1][1].append(
                [index, list(given), answer if type(answer) is bytes else plain(answer)]
            )
        return answer

    return call


def _unwrapped(reply: Reply, take: Take, allowed_lines: int) -> Reply:
    take.work += _A_CALL
    match reply:
        case Reply([value, int(lines)], None):
            take.work += _A_LINE * max(lines, 0)
            take.most_lines = max(take.most_lines, lines)
            return Reply(value, output=reply.output)
        case Reply(failure=Failure("exception", "OutOfLines")):
            take.work += _A_LINE * allowed_lines
            take.overran = True
            return _ENDLESS
        case Reply(failure=Failure("exception", "RecursionError")):
            take.work += _A_LINE * allowed_lines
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
