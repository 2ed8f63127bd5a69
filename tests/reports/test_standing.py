import pytest
from msgspec.structs import replace

from grader.model.text import Notice
from reports.standing import first_fix, praise, standing
from reports.words import Words
from tests.reports.results import T, check, result, self_check, task

WORDS = Words("en")
RIGHT = task("right", check("a"))
WRONG = task("wrong", check("b", "failed"))
MISSING = task("missing", outcome="missing", max_points=2.0)
UNREAD = task("unread", outcome="needs_review", max_points=2.0, reason=T("Two candidates."))
PENDING = task("essay", outcome="pending", manual=True, max_points=3.0)
REFUSED = Notice("refused", T("The archive is damaged."), "error")


@pytest.mark.parametrize(
    ("graded", "label", "remark"),
    [
        (result(RIGHT, WRONG, MISSING), "Mark", ""),
        (result(RIGHT, PENDING), "Provisional mark", "3 points are still to be marked"),
        (
            result(UNREAD, status="needs_review"),
            "Provisional mark",
            "2 points are under review (Task unread)",
        ),
        (result(MISSING, status="needs_review"), "Provisional mark", "the mark may still change"),
        (result(RIGHT, status="grader_error"), "Provisional mark", "costs you no points"),
    ],
)
def test_a_mark_is_final_only_when_nothing_is_left_to_decide(graded, label, remark):
    mark = standing(graded, WORDS)
    assert mark.label == label
    assert remark in "".join(mark.remarks)
    assert bool(mark.remarks) == bool(remark)


def test_points_that_were_plainly_lost_are_not_said_to_be_under_review():
    mixed = task("solver", check("a", "failed"), check("b", "needs_review"), outcome="needs_review")
    assert standing(result(mixed, status="needs_review"), WORDS).undecided == 1


def test_our_own_fault_is_not_blamed_on_the_students_code():
    ours = task("solver", check("a", "grader_error"), outcome="needs_review", reason=T("Our fault."))
    checked = result(ours, status="grader_error", public_only=True)
    assert "understood" not in "".join(standing(checked, WORDS).remarks)
    assert first_fix(checked, WORDS) is None


def test_a_missing_task_still_counts_its_hidden_points():
    checks = (check("a", "not_run"), check("b", "not_run", hidden=True, max_points=3.0))
    mark = standing(result(task("solver", *checks, outcome="missing"), public_only=True), WORDS)
    assert mark.maximum == 1
    assert "stake: 3 points on hidden checks" in mark.remarks[0]


def test_rounding_never_puts_a_perfect_self_check_off_its_maximum():
    checks = (
        check("a", points=1.875, max_points=1.875),
        check("b", "not_run", hidden=True, max_points=0.125),
    )
    mark = standing(result(*[task("solver", *checks, points=1.88)] * 3, public_only=True), WORDS)
    assert WORDS.number(mark.points) == WORDS.number(mark.maximum)


def test_a_self_check_is_out_of_its_public_points_with_the_bonus_apart():
    checked = self_check()
    mark = standing(replace(checked, tasks=(*checked.tasks, replace(RIGHT, bonus=True))), WORDS)
    assert (mark.points, mark.maximum) == (1, 2)
    assert "a bonus of 1 point." in mark.remarks[-1]


def test_the_first_fix_is_the_named_mistake_not_its_consequence():
    checks = (
        check("blocked", "blocked"),
        check("free", "failed", charged_to="named", diagnosis="sign"),
        check("symptom", "failed"),
        check("named", "failed", diagnosis="sign"),
    )
    assert first_fix(result(RIGHT, task("solver", *checks), WRONG), WORDS).check.id == "named"


@pytest.mark.parametrize(
    ("tasks", "expected"),
    [
        ((replace(MISSING, bonus=True), WRONG), "wrong"),
        ((replace(WRONG, points=1.0, computed_points=0.0), MISSING), "missing"),
        ((PENDING, UNREAD, WRONG), "unread"),
        ((MISSING, WRONG), "wrong"),
    ],
)
def test_the_first_fix_is_in_attempted_work_that_still_costs_points(tasks, expected):
    assert first_fix(result(*tasks), WORDS).task.id == expected


def test_a_refused_file_comes_first_only_when_it_explains_the_loss():
    assert first_fix(result(MISSING, notices=(REFUSED,)), WORDS).message == "The archive is damaged."
    assert first_fix(result(WRONG, notices=(REFUSED,)), WORDS).task.id == "wrong"


def test_praise_is_only_for_what_was_checked_and_passed():
    assert "every automatic check" in praise(result(RIGHT, PENDING), WORDS)
    assert "but the bonus" in praise(result(RIGHT, replace(MISSING, bonus=True)), WORDS)
    ours = task("ours", check("c", "grader_error"))
    for tasks in ((), (PENDING,), (RIGHT, WRONG), (RIGHT, UNREAD), (RIGHT, ours)):
        assert not praise(result(*tasks), WORDS)
