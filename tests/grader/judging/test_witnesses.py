"""A deduction can be seen by a plain call, and a slip is paid once."""

import numpy as np
import pytest

from grader.binding.given import GivenBinding
from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from tests.grading import DESCENT, FORMULAS, SAMPLES, account, edited, grade_task, script, task_of

CG = """
import numpy as np

def resoudre(depart, M, second, precision, limite):
    x = np.array(depart, float)
    r = second - M @ x
    d, k = r, 0
    while np.linalg.norm(r) > precision and k < limite:
        t = (r @ r) / (d @ M @ d)
        x, nouveau = x + t * d, r - t * M @ d
        d, r, k = nouveau + (nouveau @ nouveau) / (r @ r) * d, nouveau, k + 1
    return k, x
"""


@pytest.fixture(scope="module")
def cg():
    with Judge(load_assignment("conjugate-gradient"), b"a secret") as judge:
        yield judge


def pasted(source, witness):
    printed = []
    exec(f"{source}\n{witness}", {"print": printed.append})
    return printed[-1]


def test_a_witness_shows_the_fault_and_not_on_mended_code(tp3):
    climbing = edited(DESCENT, ("-alpha", "alpha"))
    witness = next(check.witness for check in grade_task(tp3, "fixed_step", FORMULAS, climbing).checks)
    wrong, right = (pasted(FORMULAS + source, witness)[0] for source in (climbing, DESCENT))
    heights = [pasted(FORMULAS, f"print(J({x.tolist()}))") for x in (wrong, right)]
    assert heights[0] > 0 > heights[1]  # it climbs to a maximum; each minimum near the origin is below 0


def test_a_witness_has_the_students_own_interface(cg):
    slip = edited(CG, ("x + t * d", "x + t * d / 2"))
    given = GivenBinding("resoudre", ("start", "A", "b", "tolerance", "cap"), ("count", "point"))
    task = grade_task(cg, "conjugate_gradient", slip, given={"conjugate_gradient": given})
    witness = next(check.witness for check in task.checks if check.outcome == "failed")
    assert "depart=" in witness
    assert not np.allclose(pasted(slip, witness)[1], pasted(CG, witness)[1])


def test_a_hidden_case_is_in_the_staff_witness_alone(tp3):
    task = grade_task(tp3, "gradient", edited(FORMULAS, ("3*X[1] - 5*a", "2*X[1] - 5*a")))
    (hidden,) = (check for check in task.checks if check.hidden)
    calls = [
        {line for line in text.splitlines() if "[" in line} for text in (hidden.witness, hidden.staff_witness)
    ]
    assert all(calls)
    assert calls[0].isdisjoint(calls[1])


def test_a_stand_in_that_changes_the_run_sends_the_task_to_review(tp3):
    peeking = edited(DESCENT, ("-alpha*", "-alpha*(1 if gradJ is globals()['gradJ'] else 2)*"))
    task = grade_task(tp3, "fixed_step", FORMULAS, peeking)
    assert task.outcome == "needs_review"
    assert "your own formulas" in task.reason.en


def test_any_lab_can_be_bound_by_hand(cg):
    arguments = ("start", "A", "b", "tolerance", "cap")
    for order, outcome in ((arguments, "passed"), (("b", "A", "start", *arguments[3:]), "failed")):
        given = {"conjugate_gradient": GivenBinding("resoudre", order, ("count", "point"))}
        task = grade_task(cg, "conjugate_gradient", CG, given=given)
        assert task.outcome == outcome, account(task)


def test_a_caller_is_charged_for_its_own_slip_alone():
    lab = load_assignment("line-search")
    slip = (SAMPLES / "cases/marks/line_search_w2_le.py").read_text("utf-8")
    only = ["wolfe_conditions", "wolfe_search"]
    with Judge(lab, b"a secret") as judge:
        once = judge.grade(script(slip), only=only)
        twice = judge.grade(
            script(edited(slip, ("0.0, np.inf, sigma0", "0.0, np.inf, 2 * sigma0"))), only=only
        )
    assert [task_of(once, each).outcome for each in only] == ["failed", "passed"]
    assert [task_of(twice, each).outcome for each in only] == ["failed", "failed"]
