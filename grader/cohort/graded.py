"""A graded class in its output folder: final marks, and the files that show them.

Whoever writes through a `GradedClass` holds its folder's lock.
"""

import contextlib
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import replace

from grader.cohort.bindings import Bindings, read_bindings
from grader.cohort.decisions.applied import Decided
from grader.cohort.decisions.binding_file import BindingFile
from grader.cohort.decisions.stored import StoredMarks
from grader.cohort.doubts import doubts
from grader.cohort.folder import Folder
from grader.cohort.jobs import Done, Finishing, finish
from grader.cohort.standing import Standing, final_result, granted, is_held_up
from grader.cohort.state import Basis, ClassState, TeamState
from grader.cohort.storage import readable_json
from grader.cohort.versions import digest_of
from grader.errors import InputError
from grader.lms.grades import grades_csv
from grader.lms.record import ClassRecord
from grader.model.overview import Anomaly, Overview, StaleMark, TeamSummary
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
    decided: Decided
    shown_bindings: Bindings  # what was last put in `bindings.toml`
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
        return Finishing(self.state.scheme, self.language, self.pages.report, self.state.patches_released)

    def report(self, team: str) -> Path:
        return self.folder.report(team)

    def standing(self, team: str) -> Standing:
        return self.decided.standing(team)

    def computed(self, team: str) -> Result:
        if computed := self.folder.fetch(self.state.teams[team].computed):
            return computed
        raise InputError(
            f"{self.private}: the result of {team} is missing or damaged; run optigrade grade again"
        )

    def result(self, team: str) -> Result:
        result = final_result(self.computed(team), self.standing(team), self.state.scheme)
        return replace(result, patches_released=self.state.patches_released)

    def results(self) -> Iterator[Result]:
        return map(self.result, self.state.teams)

    def stale(self) -> tuple[StaleMark, ...]:
        return tuple(StaleMark(team, task) for team in self.state.teams for task in self.decided.stale(team))

    def teams_with_new_bindings(self, given: Bindings | None = None) -> list[str]:
        given = self.decided.bindings() if given is None else given
        teams = self.state.teams.items()
        return [name for name, team in teams if digest_of(given.get(name, {})) != team.basis.bindings]

    def teams_spared_other_checks(self) -> list[str]:
        """Those whose code was run while other checks were cancelled than now."""
        valid = "", digest_of(granted(self.decided.cancelled))
        return [name for name, team in self.state.teams.items() if team.basis.granted not in valid]

    def teams_behind_on_cancellations(self) -> list[str]:
        cancelled, spared = self.decided.cancelled, self.teams_spared_other_checks()
        return [
            name
            for name, team in self.state.teams.items()
            if name in spared
            or (cancelled and team.summary.status != "graded" and is_held_up(self.computed(name), cancelled))
        ]

    def refuse_outdated_results(self) -> None:
        if spared := self.teams_spared_other_checks():
            raise InputError(
                f"{self.folder.path}: the cancelled checks changed for {spared[0]}; run optigrade grade again"
            )
        written = read_bindings(self.folder.bindings, self.state.bindable)
        if changed := self.teams_with_new_bindings(written) or self.teams_with_new_bindings():
            raise InputError(f"{self.folder.bindings}: changed for {changed[0]}; run optigrade grade again")

    def overview(self) -> Overview:
        return Overview(
            assignment=self.state.assignment,
            title=self.state.scheme.title,
            teams=self.summaries,
            anomalies=(
                *doubts(self.decided, self.summaries),
                *filter(self._still_holds, self.state.anomalies),
            ),
            similar=self.state.similar,
            moved=self.state.moved,
            stale=self.stale(),
            missing_protections=missing(self.protections()),
        )

    def _still_holds(self, remark: Anomaly) -> bool:
        """Of the last run's remarks, some are about decisions, which may have changed since."""
        if remark.kind == "override-hides":
            return any(
                f"`{task}`" in remark.message.en for task in self.state.teams[remark.teams[0]].overridden
            )
        return remark.kind != "unused-marks"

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
        display = self.language, self.pages.version, self.state.patches_released
        return digest_of(standing, computed, self.state.scheme, tasks, *display)

    def keep(self, done: Done, standing: Standing, basis: Basis, computed: str) -> None:
        if done.computed is not None:
            self.folder.store(computed, done.computed)
        self.folder.write_team(done.team, done.result, done.report)
        self.state.teams[done.team] = TeamState(
            summary=done.summary,
            basis=basis,
            computed=computed,
            marks=_digest_of_points(standing),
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

    def write_marks(self) -> None:
        ledger = self.decided.ledger
        stored = StoredMarks(
            assignment=self.state.assignment,
            teams=ledger.teams,
            decisions=list(ledger.decisions.values()),
            shown_bindings=self.shown_bindings,
        )
        content, path = readable_json(stored), self.folder.marks
        if not path.exists() or path.read_bytes() != content:
            write_whole(path, content, durable=True)

    def save(self) -> None:
        """The decisions come first: from them, the next command can finish what a crash cuts short."""
        self.write_marks()
        self.redraw()
        self.publish()

    @contextlib.contextmanager
    def changing_bindings(self, by: str) -> Iterator[BindingFile]:
        """Takes in the edits made to `bindings.toml`, then writes it with those that the caller adds."""
        file = BindingFile(self.folder.bindings, self.shown_bindings, self.decided, self.state)
        file.adopt_edits(by)
        yield file
        self.write_marks()
        self.shown_bindings = file.write()
        self.write_marks()

    def _grades(self) -> bytes:
        return grades_csv(self.summaries, self.record, self.language, self.decided.excuses())

    def publish(self) -> None:
        """The state comes last: until it is written, the next run takes nothing here for done."""
        overview, index = self.overview(), self.folder.index
        drawn_from = digest_of(overview, self.language, self.pages.version)
        if not index.is_file() or self.state.indexed != digest_of(drawn_from, zlib.crc32(index.read_bytes())):
            write_whole(index, page := self.pages.index(overview, self.language).encode(errors="replace"))
            self.state.indexed = digest_of(drawn_from, zlib.crc32(page))
        write_whole(self.folder.grades, self._grades())
        self.state.finished = True
        self.folder.write_state(self.state)


def _digest_of_points(standing: Standing) -> str:
    return digest_of({task: mark.points for task, mark in standing.marks.items()})
