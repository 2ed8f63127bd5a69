"""Decisions that a folder of format 1 holds outside `marks.json`: its bindings, and the marks it exported."""

from contextlib import suppress
from datetime import datetime
from pathlib import Path

from grader.cohort.bindings import Bindings, read_bindings
from grader.cohort.decisions.applied import Decided
from grader.cohort.decisions.kinds import HandBinding, Kind, SentMark
from grader.cohort.decisions.ledger import CLASS, Decision
from grader.cohort.folder import Folder
from grader.cohort.state import ClassState
from grader.cohort.versions import digest_of
from grader.errors import InputError
from grader.lms.exported import SHEETS, grades_in_sheet


def adopt_bindings(folder: Folder, state: ClassState, decided: Decided) -> Bindings:
    """Those that the last run used, and so were given for the hand-ins that it saw."""
    written: Bindings = {}
    with suppress(InputError):  # the next grading names the fault
        written = read_bindings(folder.bindings, state.bindable)
    used = {
        team: given
        for team, given in written.items()
        if team in state.teams and digest_of(given) == state.teams[team].basis.bindings
    }
    for team, given in used.items():
        for task, binding in given.items():
            _add(decided, folder.bindings, HandBinding(task, binding), team)
    return used


def adopt_exports(folder: Folder, state: ClassState, decided: Decided) -> None:
    for site, name in SHEETS.items():
        sheet, grades = folder.path / site / name, {}
        with suppress(InputError):
            grades = grades_in_sheet(sheet)
        for student, seat in decided.students.items():
            if seat.team in state.teams and seat.number in grades:
                most = state.teams[seat.team].summary.max_score
                grade, out_of = grades[seat.number]
                score = round(grade * most / (out_of or most or 1), 2)
                _add(
                    decided, sheet, SentMark(student, seat.name, score, most, decided.seat_of(student), site)
                )


def _add(decided: Decided, source: Path, what: Kind, team: str | None = None) -> None:
    """With an id that every copy of the folder would give it."""
    identity, hand_in = (decided.identities[team], decided.hand_ins[team]) if team else (CLASS, "")
    at = datetime.fromtimestamp(int(source.stat().st_mtime)).astimezone()
    decided.ledger.add(
        Decision(id=digest_of(identity, what)[:16], team=identity, what=what, hand_in=hand_in, at=at)
    )
