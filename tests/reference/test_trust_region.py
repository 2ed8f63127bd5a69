from itertools import pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose

from reference import from_formula, trust_region
from reference.problems.course import QUARTIC
from reference.problems.quadratics import random_symmetric
from reference.unconstrained.trust_region import RadiusRule
from reference.unconstrained.trust_steps import (
    cauchy_decrease_bound,
    cauchy_point,
    model_decrease,
    steihaug_toint,
)
from tests.reference.seeds import for_random_draws


@pytest.mark.parametrize("method", [cauchy_point, steihaug_toint])
def test_steps_that_can_be_worked_by_hand(method):
    assert_allclose(method([3, 4], -np.eye(2), 1), [-0.6, -0.8])
    assert_allclose(method([3, 4], np.zeros((2, 2)), 1), [-0.6, -0.8])
    assert_allclose(method([3, 4], 2 * np.eye(2), 10), [-1.5, -2])
    assert_allclose(method([0, 0], -np.eye(2), 1), [0, 0])


def test_negative_curvature_takes_the_better_of_both_roots():
    g, H = [2, 2, 1], np.diag([1, 4, -1])
    assert model_decrease(g, H, steihaug_toint(g, H, 20)) == pytest.approx(35.8167, abs=1e-4)


@for_random_draws(100)
def test_steihaug_beats_cauchy_which_meets_its_bound(rng):
    g, H, radius = (
        rng.standard_normal(4),
        random_symmetric(rng, rng.uniform(-2, 8, 4)),
        10 ** rng.uniform(-2, 2),
    )
    cauchy, truncated = cauchy_point(g, H, radius), steihaug_toint(g, H, radius)
    assert np.linalg.norm([cauchy, truncated], axis=1).max() <= radius * (1 + 1e-12)
    assert model_decrease(g, H, cauchy) >= cauchy_decrease_bound(g, H, radius)
    assert model_decrease(g, H, truncated) >= model_decrease(g, H, cauchy) * (1 - 1e-12)


def test_in_a_wide_region_steihaug_gives_newtons_step():
    g, H = np.ones(3), np.diag([1.0, 2, 4])
    assert_allclose(steihaug_toint(g, H, 100, tol=1e-12), [-1, -0.5, -0.25])


def test_the_loop_follows_the_courses_rules():
    rule, problem = RadiusRule(), from_formula("100*(y - x^2)^2 + (1 - x)^2", "xy")
    run = trust_region(problem, [-1.2, 1])
    assert_allclose(run.x, [1, 1], atol=1e-5)
    assert set(np.digitize(run.ratios, [rule.eta1, rule.eta2])) == {0, 1, 2}
    for x, s, ratio, (radius, following) in zip(
        run.iterates, run.steps, run.ratios, pairwise(run.radii), strict=False
    ):
        assert s.any() == (ratio >= rule.eta1)
        assert np.linalg.norm(s) <= radius * (1 + 1e-12)
        if s.any():
            predicted = -problem.gradient(x) @ s - s @ problem.hessian(x) @ s / 2
            assert ratio == pytest.approx((problem.f(x) - problem.f(x + s)) / predicted)
        intervals = [(rule.gamma1, rule.gamma2), (rule.gamma2, 1), (1, np.inf)]
        low, high = intervals[np.digitize(ratio, [rule.eta1, rule.eta2])]
        assert low * radius <= following <= high * radius


def test_cauchy_points_converge_too_but_slowly():
    slow, fast = trust_region(QUARTIC, [2, 1], subproblem=cauchy_point), trust_region(QUARTIC, [2, 1])
    assert slow.value == pytest.approx(-1)
    assert slow.iterations > fast.iterations


def test_a_step_out_of_the_domain_is_refused():
    run = trust_region(from_formula("x - log(x)", "x"), [10], radius=100)
    assert run.ratios[0] == -np.inf
    assert_allclose(run.x, [1], atol=1e-5)
