"""Brings teams up to date in an output folder, doing only what the cache cannot answer."""

import contextlib
import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from msgspec.structs import replace

from grader.cohort.graded import GradedClass
from grader.cohort.jobs import Done, Job, Lost, Runner, Setup, finish
from grader.cohort.own_variant import variant_of
from grader.cohort.secret import secret_folder
from grader.cohort.standing import Standing, granted, is_held_up
from grader.cohort.state import Basis
from grader.cohort.versions import digest_of, engine_versions
from grader.errors import InputError
from grader.intake.submission import Bundle
from grader.labs.loading import Assignment
from grader.labs.manifest import Manifest
from grader.labs.team_variants import required_variants
from grader.lms.record import Team
from grader.model.result import Result, TaskResult
from grader.model.text import Notice, Text
from grader.repair import is_switched_on

_OUR_FAULT = Text(
    "La correction n’a pas abouti, par la faute du correcteur et non la vôtre : elle sera refaite.",
    "Grading did not complete, through the grader’s fault and not yours: it will be done again.",
)


@dataclass
class Grading:
    graded: GradedClass
    assignment: Assignment
    secret: bytes = field(repr=False)
    on_team: Callable[[str], None] = lambda team: None
    also_private: tuple[Path, ...] = ()
    ran: list[str] = field(default_factory=list)  # the teams whose code was run
    _open: dict[str, tuple[Standing, Basis]] = field(default_factory=dict)

    def run(self, teams: Iterable[Team], runner: Runner) -> None:
        graded = self.graded
        inputs = (Path(os.fsdecode(path)) for path in graded.state.inputs)
        private = (secret_folder(), graded.folder.path.resolve(), *inputs, *self.also_private)
        setup = Setup(self.assignment, self.secret, private, graded.finishing, self._locates)
        with contextlib.closing(runner.run(setup, self._jobs(teams))) as answers:
            for answer in answers:
                self._keep(answer)
                self.on_team(answer.team)

    @property
    def _locates(self) -> bool:
        return self.graded.state.locates and is_switched_on()

    def _jobs(self, teams: Iterable[Team]) -> Iterator[Job]:
        graded, engine = self.graded, digest_of(engine_versions(), self._locates)
        variants = required_variants(self.assignment)
        for team in teams:
            standing, given = graded.standing(team.name), graded.shown_bindings.get(team.name, {})
            hand_in = graded.decided.hand_ins[team.name]
            own = variant_of(team, variants)
            basis = Basis(hand_in, self.assignment.digest, graded.state.secret, digest_of(given), engine, own)
            skipped = granted(standing.cancelled) if self._must_skip(basis, standing) else {}
            basis = replace(basis, granted=digest_of(skipped)) if skipped else basis
            key = basis.key()
            if graded.is_shown(standing, key) and graded.folder.has(key):
                self.on_team(team.name)
            else:
                self._open[team.name] = standing, basis
                yield Job(
                    standing, graded.folder.fetch(key) or _read_again(team, hand_in), given, own, skipped
                )

    def _must_skip(self, basis: Basis, standing: Standing) -> bool:
        """A result computed before a check was cancelled serves, unless that check held others up."""
        whole = self.graded.folder.fetch(basis.key()) if standing.cancelled else None
        return whole is None or is_held_up(whole, standing.cancelled)

    def _keep(self, answer: Done | Lost) -> None:
        standing, basis = self._open.pop(answer.team)
        if isinstance(answer, Lost) or answer.computed is not None:
            self.ran.append(answer.team)
        if isinstance(answer, Lost):
            failure = _failure(answer, self.graded.state.scheme, basis)
            answer = finish(failure, standing, self.graded.finishing, fresh=True)
        elif answer.computed is not None and (twin := self.graded.folder.fetch(basis.key())):
            # Two teams with the same files were graded side by side: both get the result that is stored.
            answer = finish(twin, standing, self.graded.finishing, fresh=False)
        # What must not be used again is still kept for review, under a name that no key leads to.
        name = basis.key() if answer.reusable else f"{basis.key()}-{digest_of(answer.team)}"
        self.graded.keep(answer, standing, basis, name)


def _read_again(team: Team, hand_in: str) -> Bundle:
    bundle = team.read()
    if bundle.digest() != hand_in:
        raise InputError(f"the hand-in of {team.name} changed during the run; run the same command again")
    return bundle


def _failure(lost: Lost, scheme: Manifest, basis: Basis) -> Result:
    tasks = tuple(
        TaskResult(id=task_id, title=task.title, outcome="needs_review", reason=_OUR_FAULT)
        for task_id, task in scheme.automatic.items()
    )
    return Result(
        assignment=scheme.name,
        title=scheme.title,
        team=lost.team,
        status="grader_error",
        tasks=tasks,
        notices=(Notice("grader-error", _OUR_FAULT, "error"),),
        digest=basis.hand_in,
        staff_note=lost.cause,
    )
