"""Reads a graded class from its output folder."""

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path

from grader.cohort import first_release
from grader.cohort.decisions.applied import Decided
from grader.cohort.decisions.binding_file import BindingFile
from grader.cohort.decisions.identity import Sighting
from grader.cohort.decisions.ledger import Ledger
from grader.cohort.decisions.stored import read_marks
from grader.cohort.folder import Folder
from grader.cohort.graded import GradedClass, Pages
from grader.cohort.state import ClassState
from grader.errors import InputError
from grader.labs.loading import load_assignment
from grader.labs.rubric import Rubric, default_items, read_rubric
from grader.lms.record import ClassRecord, load_record


def read_class(path: Path, pages: Pages) -> GradedClass:
    folder = _graded_folder(path)
    state = folder.read_state()
    if not state.finished:
        raise InputError(f"{path}: its last grading has not finished; run the same optigrade grade to resume")
    return assemble(folder, state, load_record(folder.private), pages)


@contextlib.contextmanager
def open_class(path: Path, pages: Pages, rehearsal: bool = False) -> Iterator[GradedClass]:
    """The class under its lock, with every file up to date. A `rehearsal` works on a passing copy."""
    with _graded_folder(path).held(rehearsal) as folder:
        graded = read_class(folder.path, pages)
        if graded.redraw():
            graded.publish()
        yield graded


def read_ledger(path: Path, like: GradedClass, pages: Pages) -> Ledger:
    """Of another copy of a class: its folder, or its `marks.json` alone."""
    if Folder(path).is_graded():
        other = read_class(path, pages)
        other.folder.refuse_other(other.state.assignment, like.state.assignment)
        BindingFile(other.folder.bindings, other.shown_bindings, other.decided, other.state).adopt_edits(
            by=""
        )
        return other.decided.ledger
    marks = Folder(path).marks if path.is_dir() else path
    if not marks.is_file():
        raise InputError(f"{path}: holds no marks; give a copy of the results folder, or its marks.json")
    ours = [like.decided.ledger.teams[identity][-1] for identity in like.decided.identities.values()]
    stored = read_marks(marks, like.state.assignment, ours)
    return Ledger(stored.teams, stored.decisions)


def assemble(folder: Folder, state: ClassState, record: ClassRecord, pages: Pages) -> GradedClass:
    """Writes nothing: a folder of format 1 is brought up to date in memory."""
    groups = {team.name: team.group_numbers for team in record.teams}
    listed = [
        Sighting(name, team.summary.members, team.basis.hand_in, groups.get(name, ()))
        for name, team in state.teams.items()
    ]
    if state.rubric is None:
        state.rubric = _rubric_of(state)
    stored = read_marks(folder.marks, state.assignment, listed)
    decided = Decided(Ledger(stored.teams, stored.decisions), listed, record, state.scheme, state.rubric)
    shown = stored.shown_bindings
    if shown is None:
        shown = first_release.adopt_bindings(folder, state, decided)
        first_release.adopt_exports(folder, state, decided)
    return GradedClass(folder, state, decided, shown, record, pages)


def _rubric_of(state: ClassState) -> Rubric:
    """For a run that stored none: the lab's, if the lab is still there."""
    rubric = {name: default_items(task.points) for name, task in state.scheme.tasks.items() if task.manual}
    with contextlib.suppress(InputError, OSError):
        lab = load_assignment(os.fsdecode(state.source))
        for name, items in read_rubric(lab).items():
            if name in rubric and lab.scheme.tasks[name].points == state.scheme.tasks[name].points:
                rubric[name] = items
    return rubric


def _graded_folder(path: Path) -> Folder:
    folder = Folder(path)
    if not folder.is_graded():
        raise InputError(f"{path}: holds no results; give the --out folder of optigrade grade")
    return folder
