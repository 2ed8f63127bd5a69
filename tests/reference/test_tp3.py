import math

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose

from reference import adaptive_step, critical_point_kind, fixed_step, gradient_then_newton, newton
from reference.problems.tp3 import CRITICAL_POINTS, LIPSCHITZ, J

STARTS = [(0, 0), (1, 1), (-1, -1), (2, 2), (-2, 2), (3, -3), (-3, -3), (4, 4), (-4, 0)]
LIMITS = ["m1", "m1", "m2", "m5", "m2", "m3", "m6", "m5", "m2"]
COUNTS = {
    0.01: [110, 102, 98, 139, 110, 176, 112, 135, 101],
    0.03: [37, 34, 32, 48, 36, 61, 38, 47, 33],
    0.05: [20, 19, 18, 28, 20, 36, 21, 27, 18],
    0.07: [175, 187, 106, 18, 102, 150, 13, 20, 106],
}


def nearest(x):
    name = min(CRITICAL_POINTS, key=lambda name: math.dist(x, CRITICAL_POINTS[name]))
    return name if math.dist(x, CRITICAL_POINTS[name]) < 1e-4 else None


@pytest.mark.parametrize(("name", "x"), CRITICAL_POINTS.items())
def test_each_critical_point_is_one_of_its_kind(name, x):
    def gradient(x1, x2):
        a, b = mpmath.cos(2 * x1 + x2), mpmath.cos(x1 - x2)
        return 2 * x1 - 10 * a + 5 * b, 3 * x2 - 5 * a - 5 * b

    assert_allclose(x, [float(value) for value in mpmath.findroot(gradient, x)], atol=1e-12, rtol=0)
    assert critical_point_kind(J.hessian(x)) == {"m": "minimum", "s": "saddle", "M": "maximum"}[name[0]]
    assert J.f(x) >= J.minimum - 1e-12


def test_newton_from_a_grid_finds_the_17_critical_points_and_no_other():
    runs = [newton(J, (a, b), max_iter=8) for a in np.linspace(-6, 6, 37) for b in np.linspace(-3, 3, 13)]
    assert {nearest(run.x) for run in runs if run.converged} == set(CRITICAL_POINTS)
    assert len(CRITICAL_POINTS) == 17


def test_the_lipschitz_constant_is_attained():
    assert np.linalg.norm(J.hessian([0, math.pi / 2]), 2) == pytest.approx(LIPSCHITZ)


@pytest.mark.parametrize("alpha", COUNTS)
def test_fixed_step_limits_and_counts(alpha):
    runs = [fixed_step(J, start, alpha) for start in STARTS]
    assert [nearest(run.x) for run in runs] == LIMITS
    assert [run.iterations for run in runs] == COUNTS[alpha]


@pytest.mark.parametrize("alpha", [0.08, 0.2, 0.66])
def test_a_large_step_stays_bounded_without_converging(alpha):
    run = fixed_step(J, (1, 1), alpha, max_iter=500)
    assert (run.status, run.iterations, len(run.iterates)) == ("max-iterations", 500, 501)
    assert abs(run.iterates).max() < 1e3


def test_a_blow_up_is_not_convergence():
    run = fixed_step(J, (1, 1), 1.0, max_iter=2000)
    assert run.status == "not-finite"
    assert np.isfinite(run.iterates).all()


def test_the_sheets_stopping_rule_at_its_edges():
    assert fixed_step(J, (0, 0), 0.01, max_iter=110).converged
    assert not fixed_step(J, (0, 0), 0.01, max_iter=109).converged
    assert fixed_step(J, (0, 0), 0.01, tol=5).iterations == 1
    timid = fixed_step(J, (0, 0), 1e-8)
    assert (timid.converged, timid.iterations) == (True, 1)
    assert np.linalg.norm(timid.gradient) == pytest.approx(11.18, abs=0.01)


@pytest.mark.parametrize("alpha", [0.1, 0.5, 1, 1e6])
def test_the_adaptive_step_always_decreases_and_reaches_a_minimum(alpha):
    for start in STARTS:
        run = adaptive_step(J, start, alpha)
        assert run.converged
        assert nearest(run.x).startswith("m")
        assert (np.diff([J.f(x) for x in run.iterates]) < 0).all()


def test_halving_ends_when_rounding_hides_the_decrease():
    assert adaptive_step(J, (0, 0), 0.5, tol=1e-14).status == "stalled"
    assert adaptive_step(J, CRITICAL_POINTS["m1"], 0.5).converged


@pytest.mark.parametrize(
    ("start", "limit", "count"),
    [
        ((0, 1), "m1", 4),
        ((-2, -0.5), "m2", 3),
        ((2, -2), "m3", 5),
        ((0, 0), "m5", 5),
        ((2, 2), "s3", 5),
        ((-1, 0), "s1", 4),
        ((2, 0.5), "M1", 3),
    ],
)
def test_newton_limits_and_counts(start, limit, count):
    run = newton(J, start)
    assert (nearest(run.x), run.iterations) == (limit, count)


def test_gradient_then_newton_reaches_the_gradients_minimum_sooner():
    runs = [gradient_then_newton(J, start, 0.05, tol=1e-10) for start in STARTS]
    assert [nearest(run.x) for run in runs] == LIMITS
    assert all(run.iterations < count for run, count in zip(runs, COUNTS[0.05], strict=True))
    assert max(np.linalg.norm(run.gradient) for run in runs) < 1e-12
