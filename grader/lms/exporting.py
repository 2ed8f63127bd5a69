"""What the exports to Moodle and Canvas have in common."""

import re
import zipfile
from collections.abc import Callable, Iterable, Mapping, Set
from pathlib import Path
from typing import NamedTuple

from grader.errors import InputError
from grader.lms.grades import decimal, state_of
from grader.lms.record import ClassRecord
from grader.lms.roster import Roster, System, parse_roster
from grader.lms.tables import csv_bytes
from grader.model.overview import TeamSummary
from grader.model.text import Text
from grader.whole_files import replacing

REPORT_NAME = Text("correction.html", "feedback.html")
_ROSTERS = {"moodle": "Moodle's grading worksheet", "canvas": "the gradebook exported from Canvas"}
_WAITING = {"pending": "manual marks pending", "needs_review": "need review", "grader_error": "grader errors"}
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


class Export(NamedTuple):
    rows: list[list[str]]  # header included
    marked: list[str]  # the site's numbers for the students whose mark is in `rows`
    unmarked: int
    feedback: dict[str, str]  # a name in the zip, and the team whose report it holds
    warnings: list[str]


class Selection(NamedTuple):
    """Students are given by the site's number."""

    left_alone: Set[str] = frozenset()
    may_lower: Set[str] = frozenset()  # their mark may replace a higher one that the roster shows
    without_report: Set[str] = frozenset()  # teams


class Filling:
    """Decides which grades to write. A row that is not written cannot undo what the site has gained since."""

    def __init__(self, record: ClassRecord, teams: Mapping[str, TeamSummary], selection: Selection) -> None:
        self._selection = selection
        self._seats = {
            seat.number: (seat.name, teams[seat.team])
            for seat in record.seats
            if seat.team and seat.team in teams and seat.number not in selection.left_alone
        }
        self.marked: list[str] = []
        self._replaced: list[str] = []
        self._higher: list[str] = []

    def grade(self, number: str, before: str, maximum: str, place: str) -> str | None:
        """The mark out of the site's own maximum. Both sites read a decimal point in any language."""
        if number not in self._seats:
            return None
        name, team = self._seats[number]
        out_of = number_in(maximum) if maximum.strip() else team.max_score
        if not out_of:
            raise InputError(f'{place}: the maximum grade "{maximum}" is not a positive number')
        grade = decimal(min(out_of, team.mark_of(name).score * out_of / (team.max_score or 1)))
        if (number_in(before) or 0) > float(grade) and number not in self._selection.may_lower:
            self._higher.append(name)
            return None
        if before.strip() and number_in(before) != float(grade):
            self._replaced.append(name)
        self.marked.append(number)
        return grade

    def warnings(self, sheet: str) -> list[str]:
        return warnings_of(
            {
                f"replaces a different grade in the {sheet}": self._replaced,
                f"left out, since the {sheet} has a higher grade (--allow-lower replaces it)": self._higher,
            }
        )


EVERYBODY = Selection()


def roster_for(system: System, record: ClassRecord) -> Roster:
    roster = parse_roster(record.roster_name, record.roster) if record.roster else None
    if roster is None or roster.system != system:
        cause = f"{roster.name} is not" if roster else "this class was graded without"
        raise InputError(f"{cause} {_ROSTERS[system]}; run `optigrade grade` again with it as --roster")
    return roster


def unfinished(teams: Iterable[TeamSummary]) -> str:
    """The teams whose mark is not final, in words, or ""."""
    states = [(state_of(team), team.team) for team in teams]
    waiting = {words: [name for found, name in states if found == state] for state, words in _WAITING.items()}
    return "; ".join(f"{words}: {some(names)}" for words, names in waiting.items() if names)


def left_out(record: ClassRecord) -> list[str]:
    seated = {seat.team for seat in record.seats}
    return warnings_of(
        {
            "not exported, since nobody in the roster matches": [
                t.name for t in record.teams if t.name not in seated
            ],
            "no mark, since they are in several teams": [s.name for s in record.seats if s.in_several_teams],
        }
    )


def warnings_of(cases: Mapping[str, list[str]]) -> list[str]:
    return [f"{words}: {some(names)}" for words, names in cases.items() if names]


def some(names: list[str], most: int = 8) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")


def number_in(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell.strip()) else None


def unscaled(maximum: str, teams: Mapping[str, TeamSummary]) -> list[str]:
    """A warning, where the site's file has lost its maximum."""
    if maximum.strip() or not teams:
        return []
    out_of = next(iter(teams.values())).max_score
    return [
        f"the roster gives no maximum grade, so marks are out of {out_of:g}: check that the site's are too"
    ]


def write_export(export: Export, sheet: Path, feedback: Path, report: Callable[[str], Path]) -> None:
    """Neither file is replaced until both are complete."""
    with replacing(feedback) as zipped, replacing(sheet) as table:
        table.write(csv_bytes(export.rows))
        with zipfile.ZipFile(zipped, "w") as archive:
            for name, team in export.feedback.items():
                entry = zipfile.ZipInfo(name)
                entry.external_attr = 0o100644 << 16
                archive.writestr(entry, report(team).read_bytes(), zipfile.ZIP_DEFLATED)
        zipped.flush()
