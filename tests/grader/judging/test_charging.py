"""What failures cost, on checks that are made up for the purpose."""

from types import SimpleNamespace

import pytest

from grader.author.task import Check
from grader.judging.charging import charged
from grader.labs.messages import load_messages
from grader.model.result import CheckResult
from grader.model.text import Text

pytestmark = pytest.mark.quick


def share_kept(*rows):
    """Each row is a weight, a harm, an outcome and perhaps a diagnosis."""
    applied = {
        Check(lambda: None, weight, (), (), hidden=False, harm=harm): CheckResult(
            id=f"check_{place}",
            title=Text("", ""),
            hidden=False,
            weight=weight,
            outcome=outcome,
            diagnosis=diagnosis[0] if diagnosis else None,
        )
        for place, (weight, harm, outcome, *diagnosis) in enumerate(rows)
    }
    checks = charged(applied, SimpleNamespace(forfeit=None), load_messages(()))
    kept = [check.weight for check in checks if check.outcome == "passed" or check.charged_to]
    return sum(kept) / sum(row[0] for row in rows)


def test_an_ordinary_failure_costs_its_weight():
    assert share_kept((3, "", "failed"), (7, "", "passed")) == 0.7


def test_one_mistake_is_paid_by_its_heaviest_check():
    assert share_kept((1, "", "failed", "a"), (2, "", "failed", "a"), (7, "", "passed")) == 0.8
    assert share_kept((1, "", "failed", "a"), (2, "", "failed", "b"), (7, "", "passed")) == 0.7


def test_a_method_that_misses_its_answer_keeps_half_at_most():
    assert share_kept((1, "answer", "failed"), *[(1, "", "passed")] * 9) == 0.5


def test_a_method_that_only_misreports_keeps_three_quarters_at_least():
    assert 0.75 <= share_kept((2, "report", "failed"), (2, "report", "failed"), (6, "", "passed")) < 1


def test_a_real_failure_beside_a_misreport_has_no_floor():
    assert share_kept((2, "report", "failed"), (2, "", "failed"), (6, "", "passed")) == 0.6
