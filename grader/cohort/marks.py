"""`marks.json`: what the instructor decided. It is kept apart from what was computed, with its history."""

from collections import Counter
from collections.abc import Mapping
from datetime import datetime
from pathlib import Path
from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import replace

from grader.cohort.storage import read_versioned, readable_json
from grader.errors import InputError
from grader.model.result import Result, TaskResult
from grader.whole_files import write_whole

MARKS_FORMAT = 1


class Mark(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """A manual mark, or an override of a computed one."""

    points: Annotated[float, Meta(ge=0)] | None  # None: not given yet, or withdrawn
    out_of: Annotated[float, Meta(ge=0)]  # if the task's weight changes, the points follow in proportion
    comment: str = ""  # the student reads it
    hand_in: str  # the digest of what the instructor was looking at
    at: datetime

    def scaled(self, max_points: float) -> float | None:
        if self.points is None:
            return None
        if max_points != self.out_of and self.out_of:
            return min(round(self.points * max_points / self.out_of, 2), max_points)
        return min(self.points, max_points)


class Marks(Struct, kw_only=True, forbid_unknown_fields=True):
    format: int = MARKS_FORMAT
    assignment: str
    teams: dict[str, dict[str, list[Mark]]] = {}  # by team, then task; the last of a list is in force

    def current(self, team: str) -> dict[str, Mark]:
        return {task: history[-1] for task, history in self.teams.get(team, {}).items() if history}

    def history(self, team: str, task: str) -> list[Mark]:
        return self.teams.get(team, {}).get(task, [])

    def give(self, team: str, task: str, mark: Mark) -> None:
        history = self.teams.setdefault(team, {}).setdefault(task, [])
        if history and _continues(mark, history[-1]):
            history.pop()
        history.append(mark)

    def stale(self, team: str, hand_in: str) -> list[str]:
        """The tasks that were marked on another hand-in than this one."""
        marks = self.current(team).items()
        return [task for task, mark in marks if mark.points is not None and mark.hand_in != hand_in]

    def reusable_comments(self, task: str) -> list[str]:
        """Each line that some team's comment on this task holds, the most used first."""
        comments = (tasks[task][-1].comment for tasks in self.teams.values() if tasks.get(task))
        uses = Counter(line.strip() for comment in comments for line in comment.splitlines())
        return [line for line, _ in uses.most_common() if line]


def _continues(mark: Mark, last: Mark) -> bool:
    """Comments are saved as they are typed: their beginnings are not history."""
    same = replace(mark, comment=last.comment, at=last.at) == last
    return same and mark.comment.startswith(last.comment)


def read_marks(path: Path, assignment: str) -> Marks:
    if not path.exists():
        return Marks(assignment=assignment)
    marks = read_versioned(path, Marks, MARKS_FORMAT, "repair it or restore a copy: it holds your marks")
    if marks.assignment != assignment:
        raise InputError(
            f"{path}: holds marks for {marks.assignment}, not {assignment}; choose another --out"
        )
    return marks


def write_marks(path: Path, marks: Marks) -> None:
    write_whole(path, readable_json(marks), durable=True)


def with_marks(result: Result, marks: Mapping[str, Mark]) -> Result:
    """Change the tasks only: `grader.scoring.total` then adds them up."""
    tasks = tuple(_marked(task, marks[task.id]) if task.id in marks else task for task in result.tasks)
    return replace(result, tasks=tasks)


def _marked(task: TaskResult, mark: Mark) -> TaskResult:
    points = mark.scaled(task.max_points)
    if points is None:
        return replace(task, comment=mark.comment) if task.manual else task
    return replace(
        task,
        points=points,
        outcome="passed" if points == task.max_points else "failed",
        comment=mark.comment,
        computed_points=None if task.manual else task.points,
    )
