"""One team's job. It is the same on this machine and on a cluster, and it touches no file of ours."""

import gc
import traceback
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Protocol, Self, cast

import msgspec

from grader.binding.given import GivenBinding
from grader.cohort.similarity import code_of, fingerprints
from grader.cohort.standing import Standing, final_result
from grader.errors import GraderError, InputError
from grader.intake.submission import Bundle
from grader.labs.loading import Assignment
from grader.labs.manifest import Manifest
from grader.model.overview import TeamSummary, summarise
from grader.model.result import Granted, Result
from grader.model.text import Language

if TYPE_CHECKING:
    from grader.judging.judge import Judge
    from grader.judging.variant_judge import VariantJudge

ATTEMPTS = 3


@dataclass(frozen=True)
class Finishing:
    """What turns a computed result into a team's two files."""

    scheme: Manifest
    language: Language
    render: Callable[[Result, Language], str]  # a module's function, so that it can be sent to a worker
    patches_released: bool = False


@dataclass(frozen=True)
class Setup:
    assignment: Assignment
    secret: bytes = field(repr=False)
    private: tuple[Path, ...]
    finishing: Finishing
    locates: bool = False


@dataclass(frozen=True)
class Job:
    standing: Standing
    work: Bundle | Result  # a hand-in to grade, or its result from the cache
    given: dict[str, GivenBinding]
    variant: int = 0
    granted: Granted = field(default_factory=dict)

    @property
    def team(self) -> str:
        return self.standing.team


@dataclass(frozen=True)
class Done:
    summary: TeamSummary
    result: bytes
    report: bytes
    fingerprints: bytes
    protections: tuple[str, ...]
    overridden: dict[str, float]
    computed: bytes | None  # to be stored; None if it came from the cache
    reusable: bool

    @property
    def team(self) -> str:
        return self.summary.team


@dataclass(frozen=True)
class Lost:
    """A job that gave no result, through a fault of ours."""

    team: str
    cause: str


class Runner(Protocol):
    def run(self, setup: Setup, jobs: Iterator[Job]) -> Generator[Done | Lost]:
        """Answer each job once, in any order, drawing only a few jobs ahead."""


def finish(computed: Result, standing: Standing, finishing: Finishing, *, fresh: bool) -> Done:
    result = final_result(computed, standing, finishing.scheme)
    result = msgspec.structs.replace(result, patches_released=finishing.patches_released)
    out_of_time = any(notice.key == "out-of-time" for notice in computed.notices)
    return Done(
        summary=summarise(result),
        result=msgspec.json.encode(result) + b"\n",
        report=finishing.render(result, finishing.language).encode(errors="replace"),
        fingerprints=fingerprints(code_of(result.work)),
        protections=result.protections,
        overridden={
            task.id: task.computed_points for task in result.tasks if task.computed_points is not None
        },
        computed=msgspec.msgpack.encode(computed) if fresh else None,
        reusable=computed.status != "grader_error" and not out_of_time,
    )


class Worker:
    """Starts its judge, and so loads NumPy, only when there is code to run."""

    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._judge: Judge | None = None
        self._open = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._judge = None
        self._open.close()

    def perform(self, job: Job) -> Done | Lost:
        """Raises only if no team at all could be graded."""
        if isinstance(job.work, Bundle) and self._judge is None:
            self._judge = self._start_judge()
        try:
            if isinstance(job.work, Result):
                return finish(job.work, job.standing, self._setup.finishing, fresh=False)
            assert self._judge
            if self._setup.assignment.varied:
                computed = cast("VariantJudge", self._judge).grade_variant(
                    job.work, job.team, job.given, job.variant, job.granted
                )
            else:
                computed = self._judge.grade(job.work, team=job.team, given=job.given, granted=job.granted)
            return finish(computed, job.standing, self._setup.finishing, fresh=True)
        except Exception:
            self.close()  # the next team gets a sound judge
            return Lost(job.team, traceback.format_exc())

    def _start_judge(self) -> "Judge":
        setup = self._setup
        try:
            from grader.judging.judge import Judge
            from grader.judging.variant_judge import VariantJudge

            kind = VariantJudge if setup.assignment.varied else Judge
            judge = self._open.enter_context(kind(setup.assignment, setup.secret, setup.private))
        except (InputError, GraderError):
            raise
        except Exception as error:
            raise GraderError(f"the judge could not start: {error!r}") from error
        judge.locates = setup.locates
        gc.freeze()  # the libraries stay, so collections need not walk through them
        return judge
