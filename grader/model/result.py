"""`result.json`: one team's mark and the reasons for it."""

from typing import Literal

from msgspec import Struct

from grader.model.findings import Finding
from grader.model.plot import Plot
from grader.model.text import Location, Notice, Text
from grader.model.work import Work

RESULT_FORMAT = 1

Status = Literal["graded", "needs_review", "grader_error"]
TaskOutcome = Literal["passed", "failed", "missing", "needs_review", "pending"]
CheckOutcome = Literal[
    "passed",
    "failed",
    "blocked",  # a prerequisite failed; `message` names it
    "needs_review",  # a person must decide
    "grader_error",  # our fault: the points are granted until a regrade
    "not_run",  # a hidden check during a self-check
]
# By task, the checks that pass without being run, each with the reason.
Granted = dict[str, dict[str, Text]]


class CheckResult(Struct, kw_only=True):
    id: str
    title: Text
    outcome: CheckOutcome
    hidden: bool = False
    weight: float = 1.0  # its share of the task, against the other checks' weights
    points: float = 0.0
    max_points: float = 0.0
    seen: Text | None = None
    expected: Text | None = None
    message: Text | None = None  # what went wrong, or a remark on a passed check
    diagnosis: str | None = None
    diagnosis_title: Text | None = None
    hint: Text | None = None
    where: Location | None = None
    charged_to: str | None = None  # the check that already paid for the same mistake; this one is free
    plots: tuple[Plot, ...] = ()
    staff_note: str = ""  # for the instructor only: hidden cases, their output, our tracebacks
    witness: str = ""  # Python that shows the fault when pasted under the student's code; public cases only
    staff_witness: str = ""  # the same on a hidden case, for the instructor only


class Criterion(Struct, frozen=True):
    """An item of a manual task's rubric, as a marker decided it for one team."""

    id: str
    title: Text
    points: float  # what it is worth; negative for a penalty
    given: bool


class TaskResult(Struct, kw_only=True):
    id: str
    title: Text
    outcome: TaskOutcome
    points: float = 0.0
    max_points: float = 0.0
    bonus: bool = False  # outside `max_score`
    manual: bool = False
    rubric: Text | None = None  # what a manual task is marked on
    findings: tuple[Finding, ...] = ()  # on a manual task: suggestions for the marker
    criteria: tuple[Criterion, ...] = ()  # on a manual task that was marked with its rubric
    adjustment: float = 0.0  # the marker's, added to the criteria that were given
    diagnoses: tuple[str, ...] = ()
    checks: tuple[CheckResult, ...] = ()
    understood: Text | None = None  # which function was called, and how its result was read
    where: Location | None = None
    reason: Text | None = None  # why it is missing or needs review
    comment: str = ""  # the instructor's, for the student: a manual comment or an override's reason
    computed_points: float | None = None  # set when an override replaced them
    function: str = ""  # the name of the student's function that was marked
    fault: Location | None = None  # the faulty line, when it is known
    fault_words: Text | None = None  # what that line computes, and what it should
    patch: str = ""  # a verified fix, as a unified diff; for the instructor only, unless `patches_released`
    unwritten: bool = False  # it is missing because the starter's function was left as it came


class Lateness(Struct, frozen=True):
    minutes: int
    penalty: float  # points taken off


class PersonalMark(Struct, frozen=True):
    """The mark of a student who does not simply get the team's."""

    student: str
    score: float
    reason: str = ""  # the instructor's, if the mark was adjusted
    held_from: float | None = None  # as in the result


class Result(Struct, kw_only=True):
    format: int = RESULT_FORMAT
    assignment: str
    title: Text
    team: str
    members: tuple[str, ...] = ()
    status: Status
    score: float = 0.0  # bonus and lateness included, between 0 and `max_score`
    max_score: float = 0.0
    held_from: float | None = None  # what was earned, where `score` is a higher mark that was already sent
    personal: tuple[PersonalMark, ...] = ()
    public_only: bool = False  # a self-check: `score` counts public checks alone
    tasks: tuple[TaskResult, ...]
    lateness: Lateness | None = None
    notices: tuple[Notice, ...] = ()
    work: Work = Work()
    protections: tuple[str, ...] = ()  # those in force while the student's code ran
    digest: str = ""  # of the hand-in's files
    staff_note: str = ""  # for the instructor only
    patches_released: bool = False  # the student may see each task's `patch`
