"""`optigrade grade`: a whole class into its output folder."""

import contextlib
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import replace

from grader.binding.given import RoleWords
from grader.cohort import remarks, settling
from grader.cohort.bindings import TEMPLATE, read_bindings
from grader.cohort.decisions.applied import Decided
from grader.cohort.decisions.identity import Sighting
from grader.cohort.folder import Folder
from grader.cohort.graded import GradedClass, Pages
from grader.cohort.grading import Grading
from grader.cohort.jobs import Runner
from grader.cohort.moves import moved_mark
from grader.cohort.opening import assemble
from grader.cohort.secret import load_secret, secret_tag
from grader.cohort.similarity import code_of, excerpt, find_matches
from grader.cohort.state import ClassState, TeamState
from grader.cohort.versions import digest_of, source_digest
from grader.errors import InputError
from grader.labs.loading import Assignment, built_in
from grader.labs.rubric import Rubric, read_rubric
from grader.labs.team_variants import required_variants
from grader.lms.classlist import ClassList, list_class
from grader.lms.record import ClassRecord, Team, load_record, save_record
from grader.model.overview import Anomaly, SimilarPair
from grader.model.text import Language
from grader.whole_files import write_whole

PAIRS_SHOWN = 100


@dataclass(frozen=True)
class RunRequest:
    assignment: Assignment
    paths: Sequence[Path]
    out: Path
    roster: Path | None = None
    course: Path | None = None
    language: Language | None = None  # by default that of the last run, or French
    forget: tuple[str, ...] = ()  # "roster", "course": not to be taken from the last run
    dry_run: bool = False
    allow_lower: bool = False
    by: str = ""  # who edited `bindings.toml`, or allows the lowering
    locates: bool | None = None  # these two as in the last run, unless they are given
    patches_released: bool | None = None


@dataclass(frozen=True)
class RunOutcome:
    graded: GradedClass
    ran: int  # teams whose code was run; the cache answered for the others
    lowered: list[str]


@contextlib.contextmanager
def grade_class(
    request: RunRequest, runner: Runner, pages: Pages, on_progress: Callable[[int, int], None]
) -> Iterator[RunOutcome]:
    """Grades, then holds the folder's lock while the caller reads the outcome."""
    required_variants(request.assignment)  # before anything is written
    folder = Folder(request.out)
    listed = list_class(request.paths, request.roster, request.course, [request.out], _remembered(request))
    _refuse_overlap(request, listed)
    if not folder.is_graded():
        folder.refuse_foreign(request.assignment.name)
    secret, rubric = load_secret(), read_rubric(request.assignment)
    with folder.held(request.dry_run) as target:
        yield _ClassRun(request, listed, target, secret, rubric, pages).perform(runner, on_progress)


def _last_record(folder: Folder) -> ClassRecord:
    """A damaged one is made again."""
    with contextlib.suppress(InputError, OSError):
        return load_record(folder.private)
    return ClassRecord(teams=())


def _remembered(request: RunRequest) -> ClassRecord:
    last = _last_record(Folder(request.out))
    if "roster" in request.forget:
        last = replace(last, roster=b"")
    return replace(last, course=b"") if "course" in request.forget else last


def _refuse_overlap(request: RunRequest, listed: ClassList) -> None:
    out = request.out.resolve()
    written = {out, *(out / team.name for team in listed.teams)}
    for path in request.paths:
        if path.resolve() in written or not written.isdisjoint(set(path.resolve().parents) - {out}):
            raise InputError(f"{request.out}: the results would mix with the hand-ins; choose another --out")


class _ClassRun:
    def __init__(
        self,
        request: RunRequest,
        listed: ClassList,
        folder: Folder,
        secret: bytes,
        rubric: Rubric,
        pages: Pages,
    ) -> None:
        assignment = request.assignment
        self.starter = assignment.starter()
        self.request, self.listed, self.folder = request, listed, folder
        last = folder.read_state() if folder.is_graded() else None
        if last:
            folder.refuse_other(last.assignment, assignment.name)
        state = _next_state(request, listed.record, rubric, secret_tag(secret), last)
        past = assemble(folder, last or state, _last_record(folder), pages)
        self.before = {past.decided.identities[name]: team for name, team in state.teams.items()}
        sightings = [
            Sighting(team.name, team.members, team.read().digest(), team.group_numbers)
            for team in listed.teams
        ]
        decided = Decided(past.decided.ledger, sightings, listed.record, state.scheme, rubric)
        self.graded = GradedClass(folder, state, decided, past.shown_bindings, listed.record, pages)
        read_bindings(folder.bindings, state.bindable)  # a faulty file stops the run before it writes
        self.grading = Grading(self.graded, assignment, secret, also_private=(request.out.resolve(),))
        self.strangers: list[str] = []

    def perform(self, runner: Runner, on_progress: Callable[[int, int], None]) -> RunOutcome:
        graded, size = self.graded, len(self.listed.teams)
        on_progress(0, size)
        counts = iter(range(1, size + 1))
        self.grading.on_team = lambda _: on_progress(next(counts), size)
        self.grading.run(self._teams(), runner)
        state, identities = graded.state, graded.decided.identities
        state.teams = {team.name: state.teams[team.name] for team in self.listed.teams}
        gone = [self.before[identity] for identity in self.before.keys() - identities.values()]
        both = [
            (self.before[identities[name]], new)
            for name, new in state.teams.items()
            if identities[name] in self.before
        ]
        state.moved = tuple(move for old, new in both if (move := moved_mark(old, new)))
        self._compare()
        state.anomalies = (*self._remarks(gone, both), *self.listed.anomalies)
        save_record(self.listed.record, self.folder.private)
        lowered = settling.allow_lower(graded, self.request.by) if self.request.allow_lower else []
        graded.save()
        self.folder.prune({team.computed for team in (*state.teams.values(), *gone)})
        return RunOutcome(graded, len(self.grading.ran), lowered)

    def _teams(self) -> Iterator[Team]:
        """Nothing changes in the folder until the runner is ready and asks for its first team."""
        self.folder.write_state(self.graded.state)
        if not self.folder.bindings.exists():
            write_whole(self.folder.bindings, TEMPLATE.encode())
        with self.graded.changing_bindings(self.request.by) as file:
            self.strangers = sorted(file.strangers)
        self.folder.remove_teams_except({team.name for team in self.listed.teams})
        yield from self.listed.teams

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

    def _remarks(self, gone: list[TeamState], both: list[tuple[TeamState, TeamState]]) -> Iterator[Anomaly]:
        state, decided = self.graded.state, self.graded.decided
        if any(team.basis.secret != state.secret for team in self.before.values()):
            yield remarks.SECRET_CHANGED
        if names := sorted({team.summary.team for team in gone} - state.teams.keys()):
            yield remarks.teams_gone(names)
        reused = {team.summary.team for team in gone} & state.teams.keys() & set(decided.unclaimed())
        yield from map(remarks.name_reused, sorted(reused))
        for old, new in both:
            name = new.summary.team
            if old.summary.team != name and decided.ledger.live(decided.identities[name]):
                yield remarks.marks_carried(old.summary.team, name)
            if old.basis.hand_in != new.basis.hand_in:
                yield from (remarks.absence_lapsed(name, task) for task in decided.lapsed(name))
            yield from (
                remarks.override_hides(name, task, old.overridden[task], points)
                for task, points in new.overridden.items()
                if old.overridden.get(task, points) != points and old.computed != new.computed
            )
        if self.strangers:
            yield remarks.unused_bindings(self.strangers)
        if state.more_similar:
            yield remarks.more_similar(state.more_similar)


def _role_words(assignment: Assignment, last: ClassState | None) -> dict[str, RoleWords]:
    """A regrade with nothing to do must not wait for NumPy."""
    if not assignment.algorithms:
        return {}
    if last and last.roles_of == (source_digest("grader"), assignment.digest):
        return last.roles
    from grader.judging.role_words import role_words

    return role_words(assignment)


def _next_state(
    request: RunRequest, record: ClassRecord, rubric: Rubric, secret: str, last: ClassState | None
) -> ClassState:
    assignment = request.assignment
    own_folder = assignment.folders[0]
    names = (name for name, folder in built_in().items() if folder.resolve() == own_folder)
    state = ClassState(
        assignment=assignment.name,
        source=os.fsencode(next(names, own_folder)),
        inputs=tuple(
            filter(None, (*(os.fsencode(path.resolve()) for path in request.paths), record.roster_path))
        ),
        rubric=rubric,
        scheme=replace(assignment.scheme, parameters={}),
        roles=_role_words(assignment, last),
        roles_of=(source_digest("grader"), assignment.digest),
        language=request.language or (last.language if last else "fr"),
        secret=secret,
    )
    for choice in ("locates", "patches_released"):
        given = getattr(request, choice)
        setattr(state, choice, getattr(last or state, choice) if given is None else given)
    if last is None:
        return state
    kept = {name: getattr(last, name) for name in ("teams", "similar", "more_similar", "compared", "indexed")}
    return replace(state, **kept)
