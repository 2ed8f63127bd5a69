"""What every solver promises, whatever its method."""

import math
from collections import Counter
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import reference
from reference import Problem, descend, from_formula, quadratic
from reference.frame.stopping import small_direction, small_gradient, small_step
from reference.line_search.simple import unit_step
from reference.problems.course import ELLIPSE, QUARTIC

pytestmark = pytest.mark.filterwarnings("error")

GLOBALISED = ["optimal_step", "newton_line_search", "inexact_newton", "trust_region"]
GLOBALISED += ["bfgs", "dfp", "psb", "fletcher_reeves", "polak_ribiere"]
SOLVERS = {name: getattr(reference, name) for name in [*GLOBALISED, "newton", "grad_conj"]} | {
    name: partial(getattr(reference, name), alpha=0.02)
    for name in ["fixed_step", "adaptive_step", "gradient_then_newton"]
}
each_solver = pytest.mark.parametrize("solver", SOLVERS.values(), ids=SOLVERS)
each_globalised = pytest.mark.parametrize("solver", [SOLVERS[name] for name in GLOBALISED], ids=GLOBALISED)


@each_solver
def test_calls_are_counted_and_nothing_is_changed_or_printed(solver, capsys):
    calls = Counter()

    def careless(name):
        def function(x):
            calls[name] += 1
            answer = getattr(ELLIPSE, name)(x)
            x[:] = math.nan
            return answer

        return function

    start = np.array([3, -2])
    run = solver(Problem("careless", *map(careless, ["f", "gradient", "hessian"])), start)
    assert run.converged
    assert_allclose(run.x, [1, 1], atol=1e-4)
    assert_array_equal([start, run.iterates[0]], [[3, -2]] * 2)
    assert Counter(vars(run.counts)) == calls
    assert capsys.readouterr() == ("", "")


@each_solver
@pytest.mark.parametrize("cap", [0, 2])
def test_the_cap_is_kept(solver, cap):
    run = solver(QUARTIC, [1, -1], max_iter=cap)
    assert (run.status, run.iterations, len(run.iterates)) == ("max-iterations", cap, cap + 1)


@each_solver
def test_a_start_at_the_solution_stays_there(solver):
    run = solver(ELLIPSE, [1, 1])
    assert run.converged
    assert_array_equal(run.x, [1, 1])


@each_solver
def test_nan_is_never_convergence(solver):
    assert solver(ELLIPSE, [math.nan, 0]).status == "not-finite"
    assert solver(replace(ELLIPSE, f=lambda x: math.nan), [0, 0]).status == "not-finite"
    assert solver(replace(ELLIPSE, gradient=lambda x: [math.inf, 0]), [0, 0]).status == "not-finite"


@each_solver
def test_wrong_shapes_and_limits_are_named(solver):
    with pytest.raises(ValueError, match="x0 must be a non-empty vector"):
        solver(ELLIPSE, [[1, 2]])
    with pytest.raises(ValueError, match=r"the gradient must have shape \(2,\)"):
        solver(replace(ELLIPSE, gradient=lambda x: [1.0]), [0, 0])
    with pytest.raises(ValueError, match="max_iter"):
        solver(ELLIPSE, [0, 0], max_iter=math.inf)
    with pytest.raises(TypeError, match="unknown option 'maxiter'"):
        solver(ELLIPSE, [0, 0], maxiter=3)


@each_globalised
@pytest.mark.parametrize("formula", ["x - y", "y^2 - x^2", "y^2 - exp(x)"])
def test_an_unbounded_problem_is_reported(solver, formula):
    assert solver(from_formula(formula, "xy"), [1, 0]).status == "unbounded"


@each_globalised
def test_a_wrong_gradient_stalls(solver):
    run = solver(replace(ELLIPSE, gradient=lambda x: -ELLIPSE.gradient(x)), [3, 3])
    assert run.status == "stalled"
    assert_allclose(run.x, [3, 3])


@each_globalised
def test_a_large_constant_in_f_costs_no_accuracy(solver):
    run = solver(replace(QUARTIC, f=lambda x: QUARTIC.f(x) + 1e6), [1, -1], tol=1e-11)
    assert run.converged
    assert_allclose(run.x, QUARTIC.minimiser, atol=1e-11)


@each_globalised
def test_an_overflow_at_a_trial_point_is_survived(solver):
    problem = Problem(
        "steep",
        lambda x: math.exp(1000 * x[0]) - 1000 * x[0],
        lambda x: [1000 * (math.exp(1000 * x[0]) - 1)],
        lambda x: [[1e6 * math.exp(1000 * x[0])]],
    )
    assert solver(problem, [-0.02]).value == pytest.approx(1)


def test_the_three_stopping_rules_give_three_counts():
    """x halves from 1: the gradient is 8x, the direction -x/2, and the step just made has length x."""
    counts = [
        descend(
            quadratic([[8]]), [1], lambda point, last: -point.x / 2, unit_step, stop=stop, tol=2**-10
        ).iterations
        for stop in (small_gradient, small_step, small_direction)
    ]
    assert counts == [13, 10, 9]


def test_iterates_can_be_left_out():
    full, lean = (reference.bfgs(QUARTIC, [1, 1], keep_iterates=keep) for keep in (True, False))
    assert_array_equal(lean.iterates, full.iterates[[0, -1]])
    assert lean.iterations == full.iterations


def test_a_missing_hessian_is_named():
    with pytest.raises(ValueError, match="needs a Hessian"):
        reference.newton(Problem("first order", ELLIPSE.f, ELLIPSE.gradient), [0, 0])
