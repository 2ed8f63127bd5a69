"""Applies one change from the page, unless it would undo something that the page never showed."""

from collections.abc import Iterator

from msgspec.structs import replace

from grader.cohort import settling
from grader.cohort.decisions.applied import Decided
from grader.cohort.decisions.kinds import Mark, rescaled
from grader.cohort.versions import digest_of
from grader.errors import InputError
from grader.frontends.review.forms import FormFields, MarkChange, points_in
from grader.frontends.review.phrases import Phrases


class ChangedElsewhere(InputError):
    """Another tab, a command or a merge got there first."""


def seen(decided: Decided, team: str) -> str:
    """Sent back with each change: a page left open across a regrade must not mark what it never showed."""
    weights = {task_id: task.points for task_id, task in decided.scheme.tasks.items()}
    return digest_of(decided.identities[team], decided.hand_ins[team], weights)


def saved_fields(decided: Decided, team: str, task: str, say: Phrases) -> FormFields:
    return _fields(_present(decided, team, task), decided.ticks(team)[task], say)


def apply(decided: Decided, change: MarkChange, by: str, say: Phrases) -> None:
    team, task = change.team, change.task
    if team not in decided.identities or task not in decided.scheme.tasks:
        raise InputError(say("outdated"))
    if task in decided.disputed_tasks(team) or any(
        not decided.rubric.find(task, item) for item in change.ticks
    ):
        raise InputError(say("outdated"))
    if change.seen != seen(decided, team):
        raise InputError(say("outdated"))
    present = _present(decided, team, task)
    mark = _changed(present, change, decided.scheme.tasks[task].manual, say)
    if not change.force:
        now, wanted = saved_fields(decided, team, task, say), _fields(mark, change.ticks, say)
        if theirs := list(_overwritten(decided, change, now, wanted, say)):
            raise ChangedElsewhere(say("changed_elsewhere", theirs=" ; ".join(theirs)))
    if change.ticks and mark.points is not None and change.points is None:
        raise InputError(say("outright_counts"))
    if mark != present or change.points:  # the same points, given again, are given for this hand-in
        settling.give_mark(decided, team, mark, by)
    settling.tick_items(decided, team, task, change.ticks, by)
    if change.confirm:
        settling.keep_marks(decided, team, task, by)


def _present(decided: Decided, team: str, task: str) -> Mark:
    """At the task's present weight."""
    most = decided.scheme.tasks[task].points
    mark = decided.marks(team).get(task, Mark(task, most))
    points = None if mark.points is None else round(rescaled(mark.points, mark.out_of, most), 2)
    adjustment = round(rescaled(mark.adjustment, mark.out_of, most), 2)
    return replace(mark, out_of=most, points=points, adjustment=adjustment)


def _changed(mark: Mark, change: MarkChange, is_manual: bool, say: Phrases) -> Mark:
    most = mark.out_of
    if change.comment is not None:
        mark = replace(mark, comment=change.comment.strip())
    if change.adjustment is not None and is_manual:
        mark = replace(mark, adjustment=points_in(change.adjustment, -most, most, say) or 0.0)
    if change.points is not None:
        mark = replace(mark, points=points_in(change.points, 0, most, say))
        if mark.points is not None and not (is_manual or mark.comment):
            raise InputError(say("needs_reason"))
    return replace(mark, confirmed=is_manual and mark.points is None and (mark.confirmed or change.confirm))


def _fields(mark: Mark, ticks: dict[str, bool], say: Phrases) -> FormFields:
    points = "" if mark.points is None else say.words.number(mark.points)
    adjustment = say.words.number(mark.adjustment) if mark.adjustment else ""
    return FormFields(points=points, adjustment=adjustment, comment=mark.comment, ticks=ticks)


def _overwritten(
    decided: Decided, change: MarkChange, now: FormFields, wanted: FormFields, say: Phrases
) -> Iterator[str]:
    """What is saved, differs from what the page showed, and would be lost."""
    for field in ("points", "adjustment", "comment"):
        value = getattr(now, field)
        if getattr(change, field) is not None and value not in (
            getattr(change.base, field),
            getattr(wanted, field),
        ):
            yield say("field_is", field=say(field), value=value)
    drops_ticks = bool(wanted.points) and change.points is not None
    for item, given in now.ticks.items():
        if given != change.base.ticks.get(item) and (drops_ticks or change.ticks.get(item, given) != given):
            known = decided.rubric.find(change.task, item)
            title = say.words.title(known.text) if known else item
            yield say("field_is", field=title, value=say("yes" if given else "no"))
