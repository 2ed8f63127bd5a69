"""The rules that make a mark fair."""

import msgspec
import pytest

from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from grader.tools.scaffold import derive
from tests.grading import DESCENT, FORMULAS, account, edit, edited, grade_task, script, task_of

ROOT = """
def newton_root(f, df, x0, tol=1e-10, max_iter=50):
    n = 0
    HOOK
    while abs(f(x0)) > tol and n < max_iter:
        x0, n = x0 - f(x0)/df(x0), n + 1
    return x0, n
"""


def grade_root(folder, hook="pass", secret=b"a secret"):
    with Judge(load_assignment(folder), secret) as judge:
        return judge.grade(script(ROOT.replace("HOOK", hook)))


def for_student(result):
    """All of a result but its notes for the staff."""
    tasks = [
        msgspec.structs.replace(
            task,
            checks=tuple(
                msgspec.structs.replace(check, staff_note="", staff_witness="") for check in task.checks
            ),
        )
        for task in result.tasks
    ]
    return msgspec.json.encode(tasks)


def test_an_exception_in_a_check_costs_nothing(own):
    edit(own / "hidden.py", ("    root = rng", "    1 / 0\n    root = rng"))
    result = grade_root(own)
    task = task_of(result, "newton_root")
    assert (result.status, task.points) == ("grader_error", 16)
    assert "ZeroDivisionError" in task.checks[-1].staff_note
    assert b"ZeroDivisionError" not in for_student(result)


@pytest.mark.parametrize("hook", ["if x0 < 0: print(x0); raise ValueError(x0)", "if x0 < 0: return x0, 0"])
def test_a_hidden_failure_reads_the_same_under_any_secret(own, hook):
    first, second = (grade_root(own, hook, secret) for secret in (b"one", b"two"))
    hidden = [task_of(result, "newton_root").checks[-1] for result in (first, second)]
    assert hidden[0].outcome == "failed"
    assert hidden[0].staff_note != hidden[1].staff_note
    assert for_student(first) == for_student(second)


def test_code_cannot_carry_a_hidden_case_into_what_the_student_reads(own):
    stash = "open('vu', 'a').write(f'{x0} '); import os; os.vu = getattr(os, 'vu', []) + [x0]"
    hook = f"{stash}\n    if x0 < 0: raise ValueError(open('vu').read(), os.vu)"
    assert for_student(grade_root(own, hook, b"one")) == for_student(grade_root(own, hook, b"two"))


def test_a_self_check_runs_no_hidden_check(own):
    result = grade_root(own, "assert x0 > 0", secret=None)
    task = task_of(result, "newton_root")
    assert (result.public_only, task.outcome, task.points) == (True, "passed", 8)
    assert [check.max_points for check in task.checks if check.outcome == "not_run"] == [8]


def test_one_mistake_is_charged_once(tp3):
    task = grade_task(tp3, "fixed_step", FORMULAS, edited(DESCENT, ("dX <= eps", "True")))
    failed = [check for check in task.checks if check.outcome == "failed"]
    assert [check.charged_to for check in failed] == [failed[1].id, None]
    assert task.points == 5 - failed[1].max_points


@pytest.mark.parametrize(
    "accident",
    [
        "while True: pass",
        "import os; os._exit(0)",
        "import ctypes; ctypes.string_at(0)",
        "bytearray(10**10)",
        "raise SystemExit",
    ],
)
def test_an_accident_in_a_solver_costs_only_the_cases_that_hit_it(tp3, accident):
    source = edited(
        DESCENT, ("    while dX", f"    if type(X0[0]) is np.int64:\n        {accident}\n    while dX")
    )
    task = grade_task(tp3, "fixed_step", FORMULAS, source)
    (failed,) = (check for check in task.checks if check.outcome != "passed")
    assert (failed.id, task.points) == ("accepts_an_integer_start", 4.75), account(task)
    assert failed.where.line == 19 or "_exit" in accident


def test_running_out_of_time_goes_to_a_person(tmp_path):
    derive(tmp_path / "hurried", "tp3")
    edit(
        tmp_path / "hurried" / "assignment.toml",
        ("[parameters]", "[limits]\ntotal_seconds = 1.0\ncall_seconds = 0.6\n[parameters]"),
    )
    with Judge(load_assignment(tmp_path / "hurried"), b"a secret") as judge:
        result = judge.grade(
            script(FORMULAS, edited(DESCENT, ("    while dX", "    while True: pass\n    while dX")))
        )
    assert result.status == "needs_review"
    assert "out-of-time" in [notice.key for notice in result.notices]
    assert task_of(result, "fixed_step").points == 0


def test_what_a_solver_keeps_between_calls_does_not_reach_the_next_case(tp3):
    keeps = edited(
        DESCENT,
        ("def descente", "suite = []\ndef descente"),
        ("    while", "    suite.append(X)\n    while"),
        ("    return X,", "        suite.append(X)\n    return suite,"),
    )
    task = grade_task(tp3, "fixed_step", FORMULAS, keeps)
    assert task.outcome == "passed", account(task)
