import pytest
from msgspec.structs import replace

from grader.labs.manifest import Manifest, TaskEntry
from grader.model.result import CheckResult, Lateness, Result, TaskResult
from grader.model.text import Notice, Text
from grader.scoring import score, total

pytestmark = pytest.mark.quick

WORDS = Text.same("words")
SCHEME = Manifest(
    1,
    "sums",
    WORDS,
    {
        "main": TaskEntry(WORDS, 8, "f"),
        "extra": TaskEntry(WORDS, 3, "g", bonus=True),
        "essay": TaskEntry(WORDS, 2),
    },
)


def scored(*outcomes, **changes):
    checks = tuple(
        CheckResult(id=str(weight), title=WORDS, outcome=outcome, weight=weight)
        for weight, outcome in zip((3, 1), outcomes, strict=True)
    )
    tasks = tuple(
        TaskResult(id=task_id, title=WORDS, outcome="failed", checks=checks) for task_id in ("main", "extra")
    )
    return score(
        Result(assignment="sums", title=WORDS, team="b01", status="graded", tasks=tasks, **changes), SCHEME
    )


def test_checks_share_their_tasks_points_by_weight():
    result = scored("passed", "failed")
    assert [(task.outcome, task.points) for task in result.tasks] == [
        ("failed", 6),
        ("failed", 2.25),
        ("pending", 0),
    ]
    assert (result.score, result.max_score) == (8.25, 10)


def test_a_bonus_stops_at_the_maximum_and_lateness_comes_after():
    assert scored("passed", "passed").score == 10
    assert scored("passed", "passed", lateness=Lateness(60, 2)).score == 8
    assert scored("blocked", "failed", lateness=Lateness(60, 2)).score == 0


def test_scoring_again_changes_nothing():
    result = scored("grader_error", "failed")
    assert score(result, SCHEME) == result


def test_an_override_settles_our_fault():
    result = scored("grader_error", "passed")
    assert result.status == "grader_error"
    settled = tuple(replace(task, computed_points=task.points, points=1) for task in result.tasks)
    assert (total(replace(result, tasks=settled)).status, total(replace(result, tasks=settled)).score) == (
        "graded",
        3,
    )


def test_a_part_that_could_not_be_read_calls_for_a_person():
    assert scored("passed", "passed", notices=(Notice("refused", WORDS, "error"),)).status == "needs_review"
