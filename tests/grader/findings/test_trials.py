"""Expected values: J's critical points and runs, computed apart in 50-digit arithmetic."""

import numpy as np
import pytest

from assignments.tp3.landscape import landscape_of
from grader.labs.loading import load_assignment
from grader.model.text import Location
from tests.grader.findings.studies import findings_of, fixed

RIGHT = {"gradient": "passed", "hessian": "passed", "newton": "passed"}


def test_the_landscape_of_j():
    land = landscape_of(load_assignment("tp3").manifest.parameters)
    assert [len(land.in_box(kind)) for kind in ("minimum", "saddle", "maximum")] == [6, 6, 1]
    assert land.minima[0].x == pytest.approx([0.076378219465, 1.171129121282])
    thresholds = [0.072370120, 0.073948842, 0.073049496, 0.078550891, 0.115956980, 0.137062487]
    assert [each.threshold for each in land.minima] == pytest.approx(thresholds)
    assert (land.safe_step, land.blow_up) == pytest.approx((2 / (20 + 74**0.5), 2 / 3), rel=1e-3)


def test_the_landscape_follows_the_parameters():
    land = landscape_of({"J": "(x1**2 - 1)**2 + x2**2", "box": 2})
    assert sorted(each.x[0] for each in land.minima) == pytest.approx([-1, 1])
    assert (land.minima[0].threshold, land.blow_up) == (pytest.approx(2 / 8), None)


@pytest.mark.parametrize(
    ("calls", "verdict"),
    [
        (fixed(0.05, 0.08), "yes"),
        (fixed(0.001, 0.05), "no"),
        (fixed(0.05, 0.0723), "no"),  # very slow, but under 0.07237
        (fixed(0.0723, 0.0725), "yes"),
        (fixed(0.05, 0.1, start=(2, 2)), "no"),  # that minimum holds up to 0.116
        (fixed(0.2, 5), "no"),
        ([], "no"),
        (fixed(*np.linspace(0.001, 0.03, 30)), "unknown"),  # later calls may not have been recorded
        ([{"X0": "?", "alpha": None}], "unknown"),
    ],
)
def test_both_sides(calls, verdict):
    assert findings_of({}, calls={"fixed_step": calls})["both-sides"].verdict == verdict


def test_calls_that_are_not_known_prove_nothing():
    found = findings_of({})
    assert {found[id].verdict for id in ("both-sides", "several-starts", "saddle-reached")} == {"unknown"}


def test_several_starts_and_where_they_lead():
    calls = {"fixed_step": fixed(0.03) + fixed(0.03, start=np.array([[-1], [-1]]))}
    found = findings_of({}, calls=calls)["several-starts"]
    assert found.verdict == "yes"
    assert "(0.08, 1.17); (−1.95, −0.46)" in found.evidence.en
    missing = dict.fromkeys(("adaptive_step", "newton", "hybrid"), "missing")
    assert (
        findings_of({}, calls={"fixed_step": fixed(0.03, 0.05)}, **missing)["several-starts"].verdict == "no"
    )


@pytest.mark.parametrize(("start", "verdict"), [((-1, 0), "yes"), ((0, 1), "no"), ((1, 1), "unknown")])
def test_saddle_reached(start, verdict):
    calls = {"newton": [{"X0": start, "eps": 1e-6, "n_max": 50}]}
    assert findings_of({}, calls=calls, **RIGHT)["saddle-reached"].verdict == verdict


def test_the_point_that_a_hybrid_hands_to_newton_is_no_start_of_theirs():
    calls = {"newton": [{"X0": (0, 1)}, {"X0": (0.07712345, 1.17098765)}]}
    assert "Starts (1)" in findings_of({}, calls=calls)["several-starts"].evidence.en


def test_a_recursive_solver_makes_one_run():
    calls = [{"X0": (k / 10, 0), "alpha": 0.05, "n_max": 100 - k} for k in range(5)]
    assert "Starts (1)" in findings_of({}, calls={"fixed_step": calls})["several-starts"].evidence.en


@pytest.mark.parametrize(("where", "verdict"), [(Location("tp.py", None, 3), "unknown"), (None, "yes")])
def test_a_step_that_may_have_come_with_the_adaptive_option_proves_nothing(where, verdict):
    calls = {"fixed_step": fixed(0.05, 1), "adaptive_step": fixed(0.05, 1)}
    found = findings_of({}, calls=calls, where=where, fixed_step="passed", adaptive_step="passed")
    assert found["both-sides"].verdict == verdict
