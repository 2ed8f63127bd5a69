"""Several labs as one table, with a row for each student and their weighted mean."""

import io
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from grader.errors import InputError
from grader.lms.enrolment import Enrolled, learners
from grader.lms.grades import STATES, decimal, state_of_student
from grader.lms.names import natural_order
from grader.lms.record import ClassRecord
from grader.lms.tables import as_text, csv_bytes
from grader.model.overview import TeamSummary
from grader.model.text import Language, Text
from grader.whole_files import write_whole

_Cell = str | float | None
_IDENTITY = (
    Text("Nom", "Name"),
    Text("Adresse de courriel", "Email address"),
    Text("Numéro étudiant", "Student number"),
)
_MEAN, _TEAM, _REMARKS = Text("Moyenne", "Mean"), Text("Équipe", "Team"), Text("Remarques", "Remarks")
_WEIGHT = Text("coefficient", "weight")
_STATES = STATES | {
    "unlisted": Text("ne figure pas dans la liste", "not in the roster"),
    "doubtful": Text("note à confirmer", "mark to be confirmed"),
}
_NO_MEAN = {
    "unlisted": "no mean, since a lab does not list them (--allow-pending counts it as 0)",
    "waiting": "no mean, since a mark is not final (--allow-pending counts it as it stands)",
}


class Lab(NamedTuple):
    name: str
    folder: str  # its title, if two labs have one name
    weight: float
    record: ClassRecord
    teams: Mapping[str, TeamSummary]
    excused: Collection[str]
    doubtful: Collection[str]  # students whose mark, or absence, a person must look at again


class Gradebook(NamedTuple):
    rows: list[list[_Cell]]  # header included
    doubts: dict[str, list[str]]


def gradebook(labs: Sequence[Lab], out_of: float, language: Language, allow_pending: bool) -> Gradebook:
    uses = Counter(lab.name for lab in labs)
    titles = [lab.name if uses[lab.name] == 1 else f"{lab.name} {lab.folder}" for lab in labs]
    rows, doubts = [_header(labs, titles, out_of, language)], defaultdict(list)
    for learner in sorted(
        learners([lab.record for lab in labs]), key=lambda one: natural_order(one.latest("name"))
    ):
        entries = [learner.entries.get(rank) for rank in range(len(labs))]
        states, shares = zip(*map(_standing, labs, entries), strict=True)
        open_states = set(states) - {"graded", "absent", "excused"}
        for state in {state if state == "unlisted" else "waiting" for state in open_states}:
            doubts["counted as they stand" if allow_pending else _NO_MEAN[state]].append(
                learner.latest("name")
            )
        marks = [
            None if state == "excused" or (state in open_states and not allow_pending) else share * out_of
            for state, share in zip(states, shares, strict=True)
        ]
        counted = [(mark, lab.weight) for mark, lab in zip(marks, labs, strict=True) if mark is not None]
        has_mean = counted and (allow_pending or not open_states)
        mean = (
            sum(mark * weight for mark, weight in counted) / sum(w for _, w in counted) if has_mean else None
        )
        remarks = (
            f"{title} ({_STATES[state].to(language)})"
            for title, state in zip(titles, states, strict=True)
            if state != "graded"
        )
        teams = [entry.seat.team if entry else None for entry in entries]
        rows.append(
            [*map(learner.latest, ("name", "email", "number")), *marks, mean, ", ".join(remarks), *teams]
        )
    for title, lab in zip(titles, labs, strict=True):
        orphans = [team.name for team in lab.record.teams if lab.record.roster and not team.members]
        doubts[f"{title}: left out, since nobody in the roster matches"] = orphans
    return Gradebook(rows, doubts)


def _header(labs: Sequence[Lab], titles: list[str], out_of: float, language: Language) -> list[_Cell]:
    point, is_even = "," if language == "fr" else ".", len({lab.weight for lab in labs}) == 1
    weights = ["" if is_even else f" ({_WEIGHT.to(language)} {decimal(lab.weight, point)})" for lab in labs]
    return [
        *(title.to(language) for title in _IDENTITY),
        *(title + weight for title, weight in zip(titles, weights, strict=True)),
        f"{_MEAN.to(language)} / {decimal(out_of, point)}",
        _REMARKS.to(language),
        *(f"{_TEAM.to(language)} {title}" for title in titles),
    ]


def _standing(lab: Lab, entry: Enrolled | None) -> tuple[str, float]:
    """The student's state in this lab, and their mark as a share of its maximum."""
    if entry is None:
        return "unlisted", 0.0
    team = lab.teams.get(entry.seat.team or "")
    state = state_of_student(entry.seat, team, entry.key in lab.excused)
    if state in ("graded", "absent") and entry.key in lab.doubtful:
        state = "doubtful"
    return state, team.mark_of(entry.seat.name).score / team.max_score if team and team.max_score else 0.0


def write_gradebook(rows: list[list[_Cell]], path: Path, language: Language) -> None:
    if path.suffix.lower() == ".xlsx":
        content = _workbook(rows)
    else:
        point, separator = (",", ";") if language == "fr" else (".", ",")
        cells = [
            [as_text(cell) if isinstance(cell, str) else decimal(cell, point) for cell in row] for row in rows
        ]
        content = csv_bytes(cells, separator)
    try:
        write_whole(path, content)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror})") from error


def _workbook(rows: list[list[_Cell]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    sheet = book.worksheets[0]
    for line, row in enumerate(rows, start=1):
        for column, value in enumerate(row, start=1):
            if isinstance(value, str):
                cell = sheet.cell(line, column, "".join(filter(str.isprintable, value)) or None)
                cell.data_type, cell.font = "s", Font(bold=line == 1)  # a name is never a formula
            elif value is not None:
                sheet.cell(line, column, float(decimal(value)))
    for column, values in enumerate(zip(*rows, strict=True), start=1):
        longest = max(len(value) for value in values if isinstance(value, str))
        sheet.column_dimensions[get_column_letter(column)].width = min(longest + 3, 50)
    sheet.freeze_panes = "B2"
    book.save(saved := io.BytesIO())
    return saved.getvalue()
