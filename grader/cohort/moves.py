"""Whose mark a regrade moved, and why."""

from collections.abc import Iterator

from grader.cohort.state import TeamState
from grader.model.overview import MovedMark, TeamSummary
from grader.model.text import Text

_CAUSES = {
    "hand_in": Text("le rendu a changé", "the hand-in changed"),
    "assignment": Text("les vérifications du sujet ont changé", "the assignment's checks changed"),
    "secret": Text("le secret a changé", "the secret changed"),
    "bindings": Text("l’appel indiqué dans bindings.toml a changé", "the given binding changed"),
    "granted": Text("les vérifications annulées ont changé", "the cancelled checks changed"),
    "engine": Text("optigrade ou une bibliothèque a changé de version", "optigrade or a library was updated"),
}
_WEIGHTS = Text("le barème a changé", "the weights changed")
_LATENESS = Text("la pénalité de retard a changé", "the late penalty changed")
_MARKS = Text("une note manuelle ou un critère a changé", "a manual mark or the rubric changed")
_RETRIED = Text("la correction précédente n’avait pas abouti", "the last grading had not completed")


def moved_mark(before: TeamState, after: TeamState, cause: Text = _WEIGHTS) -> MovedMark | None:
    """`cause` is given if none can be seen in the two states."""
    old, new = before.summary, after.summary
    changes = list(_task_changes(old, new))
    if old.earned == new.earned and not changes:
        return None
    causes = list(_causes(before, after)) or [cause]
    fr, en = " ; ".join(cause.fr for cause in causes), "; ".join(cause.en for cause in causes)
    if changes:
        fr += f" ({' ; '.join(changes).replace('.', ',')})"
        en += f" ({'; '.join(changes)})"
    return MovedMark(new.team, old.earned, new.earned, Text(fr, en))


def _causes(before: TeamState, after: TeamState) -> Iterator[Text]:
    for part, cause in _CAUSES.items():
        if getattr(before.basis, part) != getattr(after.basis, part):
            yield cause
    if _weights(before.summary) != _weights(after.summary):
        yield _WEIGHTS
    if before.summary.lateness != after.summary.lateness:
        yield _LATENESS
    if before.marks != after.marks:
        yield _MARKS
    if before.computed != before.basis.key():
        yield _RETRIED


def _weights(summary: TeamSummary) -> list[tuple[str, float, bool]]:
    return [(task.id, task.max_points, task.bonus) for task in summary.tasks]


def _task_changes(old: TeamSummary, new: TeamSummary) -> Iterator[str]:
    before, after = ({task.id: task.points for task in summary.tasks} for summary in (old, new))
    for task in after | before:
        if before.get(task, 0) != after.get(task, 0):
            yield f"`{task}` {before.get(task, 0):g} → {after.get(task, 0):g}"
