"""What the page shows of one team, and of the marking's progress."""

from dataclasses import dataclass

from grader.binding.given import GivenBinding
from grader.cohort.bindings import read_bindings
from grader.cohort.graded import GradedClass
from grader.cohort.marks import Mark
from grader.cohort.versions import digest_of
from grader.errors import InputError
from grader.frontends.review.phrases import Phrases
from grader.model.overview import TaskSummary
from grader.model.result import Result, TaskResult

COMMENTS_OFFERED = 30
MOST_BUTTONS = 8


@dataclass(frozen=True)
class TaskView:
    task: TaskResult
    state: str
    mark: Mark | None
    history: list[Mark]
    stale: bool
    comments: list[str]
    binding: GivenBinding

    @property
    def points(self) -> float | None:
        return self.mark.scaled(self.task.max_points) if self.mark else None

    @property
    def computed(self) -> float:
        return self.task.points if self.task.computed_points is None else self.task.computed_points

    @property
    def buttons(self) -> list[float]:
        """Round marks, one click each."""
        most = self.task.max_points
        step = next((step for step in (0.25, 0.5, 1, 2, 5) if most / step < MOST_BUTTONS), most / 4)
        return [*(step * rank for rank in range(MOST_BUTTONS) if step * rank < most), most]


def task_views(graded: GradedClass, result: Result) -> list[TaskView]:
    team, marks = graded.state.teams[result.team], graded.marks
    stale = marks.stale(result.team, team.basis.hand_in)
    try:
        given = read_bindings(graded.folder.bindings, graded.state.scheme.automatic).get(result.team, {})
    except InputError:  # marking can go on; the error is shown if a binding is saved
        given = {}
    states = {task.id: _state(task) for task in team.summary.tasks}
    return [
        TaskView(
            task=task,
            state=states[task.id],
            mark=marks.current(result.team).get(task.id),
            history=marks.history(result.team, task.id)[::-1],
            stale=task.id in stale,
            comments=marks.reusable_comments(task.id)[:COMMENTS_OFFERED],
            binding=given.get(task.id, GivenBinding()),
        )
        for task in result.tasks
    ]


def _state(task: TaskSummary) -> str:
    if task.overridden:
        return "marked"
    return "grader_error" if any(check.outcome == "grader_error" for check in task.checks) else task.outcome


def unfinished(graded: GradedClass) -> list[str]:
    stale = {mark.team for mark in graded.stale()}
    return [
        team.team
        for team in graded.summaries
        if team.status != "graded"
        or team.team in stale
        or any(task.outcome == "pending" for task in team.tasks)
    ]


def neighbours(graded: GradedClass, team: str) -> dict[str, str | None]:
    teams, waiting = list(graded.state.teams), set(unfinished(graded))
    rank = teams.index(team)
    return {
        "previous": teams[rank - 1] if rank else None,
        "next": next(iter(teams[rank + 1 :]), None),
        "next_open": next((other for other in teams[rank + 1 :] + teams[:rank] if other in waiting), None),
    }


def seen(graded: GradedClass, team: str) -> str:
    """Sent back with each change: a page left open across a regrade must not mark what it never showed."""
    weights = {task_id: task.points for task_id, task in graded.state.scheme.tasks.items()}
    return digest_of(graded.state.teams[team].basis.hand_in, weights)


def figures(graded: GradedClass, team: str, say: Phrases) -> dict[str, object]:
    """The parts of the page that a saved mark changes."""
    summary, size = graded.state.teams[team].summary, len(graded.state.teams)
    done, out_of = size - len(unfinished(graded)), say.words.out_of
    return {
        "score": out_of(summary.score, summary.max_score),
        "done": done,
        "progress": say("all_done") if done == size else say("progress", done=done, size=size),
        "tasks": {
            task.id: {"points": out_of(task.points, task.max_points), "state": state, "label": say(state)}
            for task in summary.tasks
            if not task.manual and (state := _state(task))
        },
    }
