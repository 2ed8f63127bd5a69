"""What a marker changes in a graded class. Nothing is written until `GradedClass.save`."""

import secrets
from collections.abc import Mapping

from grader.cohort.decisions.applied import Decided
from grader.cohort.decisions.kinds import ItemEdit, Mark, SentMark, Tick
from grader.cohort.graded import GradedClass
from grader.errors import InputError
from grader.model.text import Language


def give_mark(decided: Decided, team: str, mark: Mark, by: str) -> None:
    decided.decide(team, mark, by)
    if mark.points is not None:
        keep_marks(decided, team, mark.task, by)


def keep_marks(decided: Decided, team: str, task: str, by: str) -> None:
    """What was decided on an earlier hand-in holds for this one too."""
    for what in decided.stale(team).get(task, ()):
        decided.decide(team, what, by)


def tick_items(decided: Decided, team: str, task: str, ticks: Mapping[str, bool], by: str) -> None:
    """A task whose points were given outright stays as it is."""
    mark = decided.marks(team).get(task)
    for item, given in ticks.items() if mark is None or mark.points is None else ():
        if decided.rubric.find(task, item) is None:
            raise InputError(f"the rubric of {task} has no item {item}")
        decided.decide(team, Tick(task, item, given), by)


def edit_item(
    decided: Decided,
    task: str,
    item: str,
    text: str,
    points: float,
    removed: bool,
    language: Language,
    by: str,
) -> None:
    """With no `item`, adds one. An item that is only repriced keeps its wording in both languages."""
    written = decided.rubric.as_in_the_lab(task, item)
    text = "" if written and text == written.text.to(language) else text
    out_of = decided.scheme.tasks[task].points
    decided.decide(None, ItemEdit(task, item or secrets.token_hex(4), points, out_of, text, removed), by)


def choose_side(decided: Decided, chosen: str, by: str) -> bool:
    """Settles the conflict that holds this decision, and says whether there was one."""
    for team, conflict in decided.all_conflicts():
        for side in (side for side in conflict.sides if side.id == chosen):
            marks = [one.what for one in conflict.sides if isinstance(one.what, Mark)]
            if isinstance(side.what, Tick) and marks:  # the rubric, against points given outright
                by_rubric = (mark for mark in marks if mark.points is None)
                decided.decide(team, next(by_rubric, Mark(side.what.task, marks[0].out_of)), by)
            decided.decide(team, side.what, by, side.hand_in)
            return True
    return False


def allow_lower(graded: GradedClass, by: str, only: str | None = None) -> list[str]:
    """Lets go of the marks that are held, for one team or for all that need no review. Says whose."""
    decided, lowered = graded.decided, []
    for team in (
        team for team in graded.summaries if (team.team == only if only else team.status == "graded")
    ):
        for student in decided.members(team.team):
            mark = team.mark_of(decided.students[student].name)
            if mark.held_from is not None:
                lower = SentMark(
                    student, mark.student, mark.held_from, team.max_score, decided.seat_of(student)
                )
                decided.decide(None, lower, by)
                lowered.append(f"{mark.student}: {mark.score:g} → {mark.held_from:g}")
    return lowered
