"""A graded class in its output folder: final marks, and the files that show them.

Whoever writes through a `GradedClass` holds its folder's lock.
"""

import contextlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from grader.cohort.bindings import read_bindings
from grader.cohort.folder import Folder
from grader.cohort.jobs import Done, Finishing, Standing, final_result, finish
from grader.cohort.marks import Marks, read_marks
from grader.cohort.state import Basis, ClassState, TeamState
from grader.cohort.versions import digest_of
from grader.errors import InputError
from grader.lms.grades import grades_csv
from grader.lms.record import ClassRecord, load_record
from grader.model.overview import Overview, StaleMark, TeamSummary
from grader.model.result import Result
from grader.model.text import Language
from grader.sandbox.protocol.protections import PROTECTIONS, missing
from grader.whole_files import write_whole


@dataclass(frozen=True)
class Pages:
    """The renderers, which the command line passes in. A new `version` has every page drawn again."""

    report: Callable[[Result, Language], str]
    index: Callable[[Overview, Language], str]
    version: str


@dataclass
class GradedClass:
    folder: Folder
    state: ClassState
    marks: Marks
    record: ClassRecord
    pages: Pages

    @property
    def language(self) -> Language:
        return self.state.language

    @property
    def private(self) -> Path:
        return self.folder.private

    @property
    def summaries(self) -> tuple[TeamSummary, ...]:
        return tuple(team.summary for team in self.state.teams.values())

    @property
    def finishing(self) -> Finishing:
        return Finishing(self.state.scheme, self.language, self.pages.report)

    def report(self, team: str) -> Path:
        return self.folder.report(team)

    def standing(self, team: str) -> Standing:
        summary = self.state.teams[team].summary
        return Standing(team, summary.members, summary.lateness, self.marks.current(team))

    def computed(self, team: str) -> Result:
        if computed := self.folder.fetch(self.state.teams[team].computed):
            return computed
        raise InputError(
            f"{self.private}: the result of {team} is missing or damaged; run optigrade grade again"
        )

    def result(self, team: str) -> Result:
        return final_result(self.computed(team), self.standing(team), self.state.scheme)

    def results(self) -> Iterator[Result]:
        return map(self.result, self.state.teams)

    def stale(self) -> tuple[StaleMark, ...]:
        return tuple(
            StaleMark(name, task)
            for name, team in self.state.teams.items()
            for task in self.marks.stale(name, team.basis.hand_in)
            if task in self.state.scheme.tasks
        )

    def refuse_unused_bindings(self) -> None:
        given = read_bindings(self.folder.bindings, self.state.scheme.automatic)
        for name, team in self.state.teams.items():
            if digest_of(given.get(name, {})) != team.basis.bindings:
                raise InputError(f"{self.folder.bindings}: changed for {name}; run optigrade grade again")

    def overview(self) -> Overview:
        return Overview(
            assignment=self.state.assignment,
            title=self.state.scheme.title,
            teams=self.summaries,
            anomalies=self.state.anomalies,
            similar=self.state.similar,
            moved=self.state.moved,
            stale=self.stale(),
            missing_protections=missing(self.protections()),
        )

    def protections(self) -> set[str]:
        """Those that held for every team whose code was run."""
        held = (team.protections for team in self.state.teams.values() if team.protections)
        return set(PROTECTIONS).intersection(*held)

    def is_shown(self, standing: Standing, computed: str) -> bool:
        """Whether the team's two files are what this computed result and this standing would give."""
        team = self.state.teams.get(standing.team)
        return (
            team is not None
            and team.stamp == self._stamp(standing, computed)
            and team.signature == self.folder.signature(standing.team)
        )

    def _stamp(self, standing: Standing, computed: str) -> str:
        tasks = list(self.state.scheme.tasks)  # a digest sorts keys, but their order shows
        return digest_of(standing, computed, self.state.scheme, tasks, self.language, self.pages.version)

    def keep(self, done: Done, standing: Standing, basis: Basis, computed: str) -> None:
        if done.computed is not None:
            self.folder.store(computed, done.computed)
        self.folder.write_team(done.team, done.result, done.report)
        self.state.teams[done.team] = TeamState(
            summary=done.summary,
            basis=basis,
            computed=computed,
            marks=digest_of({task: mark.points for task, mark in standing.marks.items()}),
            overridden=done.overridden,
            stamp=self._stamp(standing, computed),
            signature=self.folder.signature(done.team),
            protections=done.protections,
            fingerprints=done.fingerprints,
        )

    def redraw(self) -> bool:
        """Bring the teams' files up to date with the manual marks, and say whether any was behind."""
        behind = [
            (standing, team)
            for name, team in self.state.teams.items()
            if not self.is_shown(standing := self.standing(name), team.computed)
        ]
        for standing, team in behind:
            done = finish(self.computed(standing.team), standing, self.finishing, fresh=False)
            self.keep(done, standing, team.basis, team.computed)
        return bool(behind)

    def publish(self) -> None:
        """The state comes last: until it is written, the next run takes nothing here for done."""
        index = self.pages.index(self.overview(), self.language)
        write_whole(self.folder.index, index.encode(errors="replace"))
        write_whole(self.folder.grades, grades_csv(self.summaries, self.record, self.language))
        self.state.finished = True
        self.folder.write_state(self.state)


def read_class(path: Path, pages: Pages) -> GradedClass:
    folder = _graded_folder(path)
    state = folder.read_state()
    if not state.finished:
        raise InputError(f"{path}: its last grading has not finished; run the same optigrade grade to resume")
    marks = read_marks(folder.marks, state.assignment)
    return GradedClass(folder, state, marks, load_record(folder.private), pages)


@contextlib.contextmanager
def open_class(path: Path, pages: Pages) -> Iterator[GradedClass]:
    """The class under its lock, with every file up to date."""
    with _graded_folder(path).locked():
        graded = read_class(path, pages)
        if graded.redraw():
            graded.publish()
        yield graded


def _graded_folder(path: Path) -> Folder:
    folder = Folder(path)
    if not folder.is_graded():
        raise InputError(f"{path}: holds no results; give the --out folder of optigrade grade")
    return folder
