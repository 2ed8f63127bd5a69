"""`optigrade grade`: a whole class into its output folder."""

import contextlib
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import replace

from grader.cohort import remarks
from grader.cohort.bindings import TEMPLATE, read_bindings
from grader.cohort.folder import Folder
from grader.cohort.graded import GradedClass, Pages
from grader.cohort.grading import Grading
from grader.cohort.jobs import Runner
from grader.cohort.marks import read_marks, write_marks
from grader.cohort.moves import moved_mark
from grader.cohort.secret import load_secret, secret_tag
from grader.cohort.similarity import code_of, excerpt, find_matches
from grader.cohort.state import ClassState, TeamState
from grader.cohort.versions import digest_of
from grader.errors import InputError
from grader.labs.loading import Assignment, built_in
from grader.lms.classlist import ClassList, list_class
from grader.lms.record import Team, save_record
from grader.model.overview import Anomaly, SimilarPair
from grader.model.text import Language
from grader.whole_files import write_whole

PAIRS_SHOWN = 100


@dataclass(frozen=True)
class Request:
    assignment: Assignment
    paths: Sequence[Path]
    out: Path
    roster: Path | None = None
    course: Path | None = None
    language: Language | None = None  # by default that of the last run, or French


@dataclass(frozen=True)
class Outcome:
    graded: GradedClass
    ran: int  # teams whose code was run; the cache answered for the others


@contextlib.contextmanager
def grade_class(
    request: Request, runner: Runner, pages: Pages, on_progress: Callable[[int, int], None]
) -> Iterator[Outcome]:
    """Grades, then holds the folder's lock while the caller reads the outcome."""
    listed = list_class(request.paths, request.roster, request.course, exclude=[request.out])
    folder = Folder(request.out)
    _refuse_overlap(request, listed)
    if not folder.is_graded():
        folder.refuse_foreign(request.assignment.name)
    secret = load_secret()
    with folder.locked():
        yield _Run(request, listed, folder, secret, pages).perform(runner, on_progress)


def _refuse_overlap(request: Request, listed: ClassList) -> None:
    out = request.out.resolve()
    written = {out, *(out / team.name for team in listed.teams)}
    for path in request.paths:
        if path.resolve() in written or not written.isdisjoint(set(path.resolve().parents) - {out}):
            raise InputError(f"{request.out}: the results would mix with the hand-ins; choose another --out")


class _Run:
    def __init__(
        self, request: Request, listed: ClassList, folder: Folder, secret: bytes, pages: Pages
    ) -> None:
        assignment = request.assignment
        self.starter = assignment.starter()
        self.listed, self.folder = listed, folder
        last = folder.read_state() if folder.is_graded() else None
        if last:
            folder.refuse_other(last.assignment, assignment.name)
        self.before = dict(last.teams) if last else {}
        state = _next_state(request, secret_tag(secret), last)
        self.graded = GradedClass(
            folder, state, read_marks(folder.marks, assignment.name), listed.record, pages
        )
        bindings = read_bindings(folder.bindings, assignment.manifest.automatic)
        self.grading = Grading(self.graded, assignment, secret, bindings)

    def perform(self, runner: Runner, on_progress: Callable[[int, int], None]) -> Outcome:
        graded, size = self.graded, len(self.listed.teams)
        on_progress(0, size)
        counts = iter(range(1, size + 1))
        self.grading.on_team = lambda _: on_progress(next(counts), size)
        self.grading.run(self._teams(), runner)
        state = graded.state
        state.teams = {team.name: state.teams[team.name] for team in self.listed.teams}
        gone = {name: team for name, team in self.before.items() if name not in state.teams}
        carried = self._carry_marks()
        state.moved = tuple(
            move
            for name, team in state.teams.items()
            if name in self.before and (move := moved_mark(self.before[name], team))
        )
        self._compare()
        state.anomalies = (*self._remarks(gone), *carried, *self.listed.anomalies)
        save_record(self.listed.record, self.folder.private)
        graded.publish()
        self.folder.prune({team.computed for team in (*state.teams.values(), *gone.values())})
        return Outcome(graded, len(self.grading.ran))

    def _teams(self) -> Iterator[Team]:
        """Nothing changes in the folder until the runner is ready and asks for its first team."""
        self.folder.write_state(self.graded.state)
        if not self.folder.bindings.exists():
            write_whole(self.folder.bindings, TEMPLATE.encode())
        self.folder.remove_teams_except({team.name for team in self.listed.teams})
        yield from self.listed.teams

    def _carry_marks(self) -> list[Anomaly]:
        """A team that only changed its name, as when a roster is added, keeps its manual marks."""
        graded, marks = self.graded, self.graded.marks
        holders: dict[str, list[str]] = {}
        for name, team in graded.state.teams.items():
            holders.setdefault(team.basis.hand_in, []).append(name)
        carried = []
        for former in sorted(marks.teams.keys() & self.before.keys() - graded.state.teams.keys()):
            match holders.get(self.before[former].basis.hand_in):
                case [heir] if heir not in marks.teams and heir not in self.before:
                    marks.teams[heir] = marks.teams[former]
                    carried.append(remarks.marks_carried(former, heir))
        if carried:
            write_marks(self.folder.marks, marks)
            graded.redraw()
        return carried

    def _compare(self) -> None:
        graded, state, starter = self.graded, self.graded.state, self.starter
        compared = digest_of(starter, {name: team.computed for name, team in state.teams.items()})
        if compared == state.compared:
            return
        matches = find_matches({name: team.fingerprints for name, team in state.teams.items()}, starter)
        shown = {team for match in matches[:PAIRS_SHOWN] for team in (match.left, match.right)}
        code = {team: code_of(graded.computed(team).work) for team in shown}
        state.similar = tuple(
            SimilarPair(excerpt(left, code[left], shared), excerpt(right, code[right], shared), similarity)
            for left, right, similarity, shared in matches[:PAIRS_SHOWN]
        )
        state.more_similar = tuple((match.left, match.right) for match in matches[PAIRS_SHOWN:])
        state.compared = compared

    def _remarks(self, gone: dict[str, TeamState]) -> Iterator[Anomaly]:
        state, marks = self.graded.state, self.graded.marks
        if any(team.basis.secret != state.secret for team in self.before.values()):
            yield remarks.SECRET_CHANGED
        if gone:
            yield remarks.teams_gone(sorted(gone))
        for name in sorted(state.teams.keys() & self.before.keys()):
            old, new = self.before[name], state.teams[name]
            yield from (
                remarks.override_hides(name, task, old.overridden[task], points)
                for task, points in new.overridden.items()
                if old.overridden.get(task, points) != points and old.computed != new.computed
            )
        if strangers := sorted(self.grading.bindings.keys() - state.teams.keys()):
            yield remarks.unused_bindings(strangers)
        inherited = [marks.teams[name] for name in state.teams if name in marks.teams]
        unused = [
            name for name, given in marks.teams.items() if name not in state.teams and given not in inherited
        ]
        if unused:
            yield remarks.unused_marks(sorted(unused))
        if state.more_similar:
            yield remarks.more_similar(state.more_similar)


def _next_state(request: Request, secret: str, last: ClassState | None) -> ClassState:
    assignment = request.assignment
    own_folder = assignment.folders[0]
    names = (name for name, folder in built_in().items() if folder.resolve() == own_folder)
    state = ClassState(
        assignment=assignment.name,
        source=os.fsencode(next(names, own_folder)),
        inputs=tuple(os.fsencode(path.resolve()) for path in (*request.paths, request.roster) if path),
        scheme=replace(assignment.scheme, parameters={}),
        language=request.language or (last.language if last else "fr"),
        secret=secret,
    )
    if last is None:
        return state
    kept = {name: getattr(last, name) for name in ("teams", "similar", "more_similar", "compared")}
    return replace(state, **kept)
