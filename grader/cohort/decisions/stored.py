"""`marks.json`: the ledger on disk."""

from collections.abc import Collection
from pathlib import Path
from typing import Annotated

from msgspec import Meta, Struct

from grader.cohort.bindings import Bindings
from grader.cohort.decisions.identity import Sighting
from grader.cohort.decisions.ledger import Decision
from grader.cohort.decisions.upgrading import FirstMarks, upgraded
from grader.cohort.storage import format_of, read_versioned
from grader.errors import InputError

MARKS_FORMAT = 2
_CURE = "repair it or restore a copy: it holds your marks"


class StoredMarks(Struct, kw_only=True, forbid_unknown_fields=True):
    format: int = MARKS_FORMAT
    assignment: str
    teams: dict[str, Annotated[list[Sighting], Meta(min_length=1)]] = {}
    decisions: list[Decision] = []
    shown_bindings: Bindings | None = None  # what was last put in `bindings.toml`; None before format 2


def read_marks(path: Path, assignment: str, graded: Collection[Sighting]) -> StoredMarks:
    """`graded` are the teams of the folder's last run, which format 1 knew by their names alone."""
    if not path.exists():
        return StoredMarks(assignment=assignment)
    if format_of(path, MARKS_FORMAT, _CURE) == 1:
        first = read_versioned(path, FirstMarks, MARKS_FORMAT, _CURE)
        teams, decisions = upgraded(first, graded)
        marks = StoredMarks(assignment=first.assignment, teams=teams, decisions=decisions)
    else:
        marks = read_versioned(path, StoredMarks, MARKS_FORMAT, _CURE)
    if marks.assignment != assignment:
        raise InputError(
            f"{path}: holds marks for {marks.assignment}, not {assignment}; choose another folder"
        )
    if strangers := {decision.team for decision in marks.decisions if decision.team} - marks.teams.keys():
        raise InputError(f"{path}: damaged (no team {min(strangers)}); {_CURE}")
    return marks
