"""One marker's way through the class: their teams, like with like, and which are left to do."""

from grader.cohort.decisions.rubrics import suggestion
from grader.cohort.graded import GradedClass
from grader.frontends.review.phrases import Phrases
from grader.model.findings import FindingVerdict
from grader.model.overview import TaskSummary

_ORDER = ("yes", "unknown", "no")


class Progress:
    def __init__(self, graded: GradedClass, marker: str) -> None:
        self._graded = graded
        teams, self.tasks = graded.decided.share_of(marker)
        self.teams = sorted(teams, key=self.likeness)
        self.waiting = {team for team in teams if self._is_waiting(team)}

    def verdicts(self, team: str) -> dict[str, FindingVerdict]:
        tasks = self._graded.state.teams[team].summary.tasks
        return {finding: verdict for task in tasks for finding, verdict in task.findings.items()}

    def likeness(self, team: str, task: str | None = None, item: str | None = None) -> list[int]:
        """Equal for teams with the same suggestions."""
        verdicts, rubric = self.verdicts(team), self._graded.decided.rubric
        items = (one for own in ([task] if task else self.tasks) for one in rubric.items(own))
        return [_ORDER.index(suggestion(one, verdicts)) for one in items if item in (None, one.id)]

    def _is_waiting(self, team: str) -> bool:
        summary, decided = self._graded.state.teams[team].summary, self._graded.decided
        undecided = {task.id for task in summary.tasks if task.outcome == "pending"} | decided.stale(
            team
        ).keys()
        return (
            not undecided.isdisjoint(self.tasks)
            or (summary.status != "graded" and not decided.scheme.automatic.keys().isdisjoint(self.tasks))
            or bool(decided.conflicts(team))
        )

    def first(self) -> str:
        return next((team for team in self.teams if team in self.waiting), None) or next(
            iter(self.teams or self._graded.state.teams)
        )

    def neighbours(self, team: str) -> dict[str, str | None]:
        teams = self.teams if team in self.teams else [team, *self.teams]
        rank = teams.index(team)
        later = teams[rank + 1 :]
        return {
            "previous": teams[rank - 1] if rank else None,
            "next": next(iter(later), None),
            "next_open": next((other for other in later + teams[:rank] if other in self.waiting), None),
        }

    def figures(self, say: Phrases) -> dict[str, object]:
        size = len(self.teams)
        done = size - len(self.waiting)
        is_all = size == len(self._graded.state.teams) and len(self.tasks) == len(
            self._graded.state.scheme.tasks
        )
        finished = say("all_done" if is_all else "share_done")
        return {"done": done, "text": finished if done == size else say("progress", done=done, size=size)}


def task_figures(task: TaskSummary, say: Phrases) -> dict[str, str]:
    """The parts of the page that a saved mark changes."""
    state: str = task.outcome
    if task.overridden or (task.manual and state != "pending"):
        state = "done" if task.manual else "marked"
    elif any(check.outcome == "grader_error" for check in task.checks):
        state = "grader_error"
    points = "…" if state == "pending" else say.words.number(task.points)
    return {"state": state, "label": say(state), "points": f"{points} / {say.words.number(task.max_points)}"}
