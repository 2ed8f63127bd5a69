"""Format 1 of `marks.json`, which listed each task's marks under the team's name."""

from collections.abc import Collection
from datetime import datetime
from typing import Annotated

from msgspec import Meta, Struct

from grader.cohort.decisions.identity import Sighting, enrol
from grader.cohort.decisions.kinds import Mark
from grader.cohort.decisions.ledger import Decision
from grader.cohort.versions import digest_of


class _FirstMark(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    points: Annotated[float, Meta(ge=0)] | None
    out_of: Annotated[float, Meta(ge=0)]
    comment: str = ""
    hand_in: str
    at: datetime


_Tasks = dict[str, list[_FirstMark]]


class FirstMarks(Struct, forbid_unknown_fields=True):
    format: int
    assignment: str
    teams: dict[str, _Tasks] = {}


def upgraded(
    marks: FirstMarks, graded: Collection[Sighting]
) -> tuple[dict[str, list[Sighting]], list[Decision]]:
    """The same history gets the same ids, so that copies of one folder can still be merged."""
    listed = {sighting.name: sighting for sighting in graded}
    heirs = [marks.teams[name] for name in listed if name in marks.teams]
    for name, tasks in marks.teams.items():
        given = [mark for history in tasks.values() for mark in history]
        if name not in listed and given and not any(_goes_on(tasks, heir) for heir in heirs):
            listed[name] = Sighting(name, (), max(given, key=lambda mark: mark.at.timestamp()).hand_in)
    teams: dict[str, list[Sighting]] = {}
    decisions = []
    for name, identity in enrol(teams, listed.values()).items():
        for task, history in marks.teams.get(name, {}).items():
            replaces: tuple[str, ...] = ()
            for mark in history:
                what = Mark(task, mark.out_of, mark.points, mark.comment)
                own = digest_of(identity, task, mark, replaces)[:16]
                decisions.append(
                    Decision(
                        id=own, team=identity, what=what, hand_in=mark.hand_in, at=mark.at, replaces=replaces
                    )
                )
                replaces = (own,)
    return teams, decisions


def _goes_on(former: _Tasks, heir: _Tasks) -> bool:
    """A renamed team left a copy of its history under its former name."""
    return all(heir.get(task, [])[: len(history)] == history for task, history in former.items())
