"""Gradient with a fixed step: the checks that stay with the instructor."""

from functools import lru_cache
from itertools import product

import numpy as np
from numpy.random import Generator

import reference
from grader.author import (
    Parameters,
    ask_review,
    expect,
    expect_close,
    expect_equal,
    points,
    remark,
    rule,
    say,
    show,
)
from grader.author.free_form import Descent, FreeSolver
from reference.problems.base import Problem, Vector
from reference.problems.quadratics import quadratic, quadratic_with_spectrum

from ..shared.descent.hidden_draws import MOST_DRAWS, reference_descent, secret_problem, start_in
from ..shared.descent.hidden_reporting import _add_checks
from ..shared.descent.hidden_stopping import expect_gradient_stop
from ..shared.descent.loop import OVERFLOWS, expect_minimum, last_point, lost_step, require_flag
from ..shared.descent.sheet import Sheet, sheet_of
from . import fixed_step
from .public import blow_up, expect_gradient_steps, follows_the_gradient, gradient_method, huge_step


@fixed_step.hidden_check(points=0.25)
def follows_the_gradient_elsewhere(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    sheet = sheet_of(parameters)
    if not solver.obeys("step"):
        ask_review("step-not-found")
    for _ in range(2):
        problem, step = secret_problem(solver, sheet, rng, "gradient")
        for _ in range(MOST_DRAWS):
            if _is_telling(problem, start := start_in(sheet, rng), step):
                break
        run = solver.run(problem, start, step=step, tolerance=1e-9, cap=12, budget=600, may_fail=True)
        expect_gradient_steps(run, problem, step, 12)


def _is_telling(problem: Problem, start: Vector, step: float) -> bool:
    """Whether each known mistake gives a clearly different first step."""
    slope = problem.gradient(start)
    coupling = step * abs(problem.hessian(start)[0, 1]) * np.abs(slope[:2]).min() / np.linalg.norm(slope)
    is_coupled = coupling > 0.02 or problem.hessian(start)[0, 1] == 0
    return bool(is_coupled and abs(np.log(np.linalg.norm(slope))) > 0.4)


@lru_cache(maxsize=8)
def _valleys(step: float, minimum: tuple[int, ...]) -> list[tuple[Problem, Vector]]:
    """Quadratics with that minimum, and starts whose last steps go along each axis, each way."""
    valleys: list[tuple[Problem, Vector]] = []
    size = len(minimum)
    for axis, sign in product((0, size - 1), (1, -1)):
        slow = np.roll(np.pad([1.0, 0.02], (0, size - 2)), axis)
        A = (0.9 * np.eye(size) - 0.5 * np.outer(slow, slow)) / step
        valleys.append((quadratic(A, -A @ minimum), minimum + sign * (1.0 + np.eye(size)[axis])))
    return valleys


def _converging_start(sheet: Sheet, rng: Generator, tolerance: float) -> tuple[Vector, reference.Result]:
    for _ in range(MOST_DRAWS):
        start = start_in(sheet, rng)
        run = reference_descent(sheet.problem, tuple(start), sheet.step, tolerance, sheet.cap // 2)
        if run.converged and run.iterations > 12:
            return start, run
    return np.array(sheet.start), reference_descent(
        sheet.problem, sheet.start, sheet.step, tolerance, sheet.cap
    )


@fixed_step.hidden_check(points=0.5, after=follows_the_gradient)
def stops_on_the_step_length(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    sheet = sheet_of(parameters)
    if solver.is_watched("gradient"):
        step = round(rng.uniform(0.02, 0.05), 3)
        cases = _valleys(
            step, tuple(rng.integers(6, 10, sheet.size).tolist())
        )  # far from 0, to expose a relative test
    else:
        step, cases = sheet.step, [(sheet.problem, _converging_start(sheet, rng, 1e-7)[0]) for _ in range(4)]
    for problem, start in cases:
        moves = reference_descent(problem, tuple(start), step, 1e-6, sheet.cap).steps
        lengths = np.linalg.norm(moves, axis=1)
        last = int(np.argmax(lengths < rng.uniform(1e-4, 3e-4)))
        # Halfway between two steps, so that neither rounding nor `<` for `≤` matters.
        tolerance = float(f"{np.sqrt(lengths[last - 1] * lengths[last]):.3g}")
        # The statement leaves the norm open.
        allowed = {
            1 + int(np.argmax(np.linalg.norm(moves, norm, axis=1) <= tolerance)) for norm in (1, 2, np.inf)
        }
        run = solver.run(problem, start, step=step, tolerance=tolerance, cap=sheet.cap)
        is_short = run.steps == last and run.looked_ahead
        expect(
            run.steps in allowed,
            "last-step-not-taken" if is_short else "stops-elsewhere",
            mistake=lost_step(solver) if is_short else "wrong-stop-quantity",
            seen=run.steps,
            shown_as="as-iterations",
            expected=run.steps if run.steps in allowed else last + 1,
            precision=tolerance,
            step=step,
            length=lengths[last],
        )


@fixed_step.hidden_check(points=0.5, after=follows_the_gradient)
def stops_on_the_gradient(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    sheet = sheet_of(parameters)
    step, cases = sheet.step, [(sheet.problem, np.array(sheet.start))]
    if solver.is_watched("gradient"):
        step = round(rng.uniform(0.02, 0.05), 3)
        cases = _valleys(step, tuple(rng.integers(6, 10, sheet.size).tolist()))
    for problem, start in cases:
        path = reference_descent(problem, tuple(start), step, 1e-5 * step, sheet.cap).iterates
        expect_gradient_stop(solver, problem, start, step, path, rng.uniform(1e-3, 3e-3))


@fixed_step.hidden_check(points=0.25, after=follows_the_gradient)
def finds_each_minimum(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    sheet = sheet_of(parameters)
    for _ in range(3):
        start, right = _converging_start(sheet, rng, 1e-7)
        run = solver.run(sheet.problem, start, step=sheet.step, tolerance=1e-7, cap=sheet.cap)
        expect_minimum(run, right.x, sheet.cap)


_OUTCOMES = ("outcome-converges", "outcome-oscillates", "outcome-blows-up")
_MULTIPLES = (0.3, 0.55, 0.8, 1.15, 2, 5, 15, 60)  # of the threshold
_BISECTIONS = 7


@fixed_step.hidden_check(points=0.5, after=follows_the_gradient)
def diverges_at_the_threshold(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    sheet = sheet_of(parameters)
    problem, minimum = sheet.problem, np.array(sheet.minimum)
    if solver.is_watched("gradient"):
        problem = quadratic_with_spectrum(rng, rng.uniform(2, 8) * np.linspace(0.4, 1.0, sheet.size))
        minimum = np.asarray(problem.minimiser)
    else:
        _require_cap(solver)
    curvatures, axes = np.linalg.eigh(problem.hessian(minimum))
    threshold = 2 / curvatures[-1]
    start = minimum + 0.01 * axes[:, -1]  # along the direction that becomes unstable first
    low, high = threshold * rng.uniform(0.5, 0.7), threshold * rng.uniform(1.3, 1.5)
    bracket = (0.98 * threshold, 1.02 * threshold)
    is_bracketed = [_contracts(solver, problem, start, minimum, each) for each in bracket] == [True, False]
    low, high = bracket if is_bracketed else (low, high)
    for _ in range(0 if is_bracketed else _BISECTIONS):
        middle = (low + high) / 2
        low, high = (middle, high) if _contracts(solver, problem, start, minimum, middle) else (low, middle)
    measured = (low + high) / 2
    expect_close(
        round(measured / threshold, 2),
        1.0,
        "wrong-threshold",
        shown_as="as-threshold",
        tolerance=0.03,
        mistake="wrong-step-size",
        measured=measured,
        threshold=threshold,
    )


def _require_cap(solver: FreeSolver) -> None:
    """A run that can be neither watched nor capped would only use up the hand-in's time."""
    expect(solver.obeys("cap"), "needs-cap", mistake="ignores-cap")


def _contracts(solver: FreeSolver, problem: Problem, start: Vector, minimum: Vector, step: float) -> bool:
    run = solver.run(problem, start, step=step, tolerance=1e-12, cap=5, budget=40, may_fail=True)
    if not run.is_endless and run.error not in OVERFLOWS:
        run.must_finish()
    # A solver that gives up when J rises may not even take the first step.
    distances = np.linalg.norm(run.iterates[:5] - minimum, axis=1)
    return bool(distances[-1] < distances[0])


def _outcome(run: Descent, sheet: Sheet) -> int:
    point = np.full(sheet.size, np.inf) if run.error else last_point(run)
    if not np.abs(point).max() < 100 * sheet.box:
        return 2
    slack = 2 * run.precision * np.abs(sheet.problem.hessian(point)).sum()
    return 0 if np.linalg.norm(sheet.problem.gradient(point)) < 0.1 + slack else 1


@fixed_step.hidden_check(points=0.5, after=follows_the_gradient)
def reports_no_false_success(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    if not solver.is_watched("gradient"):
        _require_cap(solver)
    steps = [float(f"{multiple * sheet.threshold:.2g}") for multiple in _MULTIPLES]
    runs = [
        solver.run(
            sheet.problem,
            sheet.near,
            step=step,
            tolerance=1e-5,
            cap=sheet.cap if step < sheet.threshold else 25,
            budget=4 * sheet.cap if step < sheet.threshold else 400,
            may_fail=True,
        )
        for step in steps
    ]
    steps.append(huge_step(sheet))
    runs.append(blow_up(solver, sheet))
    outcomes = [_outcome(run, sheet) for run in runs]
    false = [_is_false_success(solver, run, outcome) for run, outcome in zip(runs, outcomes, strict=True)]
    wrong = [points(np.compress(false, steps), np.compress(false, outcomes), "bad", "false-success")] * any(
        false
    )
    threshold = rule("x", sheet.threshold, "bound", say("threshold", value=sheet.threshold))
    show("outcomes", threshold, points(steps, outcomes, "student"), *wrong, log_x=True, y_names=_OUTCOMES)
    require_flag(solver)
    first = false.index(True) if any(false) else 0
    point = last_point(runs[first])
    if not np.abs(point).max() < 1e150:
        key, mistake = "success-on-nan", "converged-on-nan"
    else:
        is_honest = any(false) and _quit_early(solver, runs[first], sheet)
        key, mistake = "success-while-moving", "wrong-stop-quantity" if is_honest else "wrong-flag"
    expect_equal(
        sum(false), 0, key, mistake=mistake, shown_as="as-false-successes", step=steps[first], point=point
    )
    for run in runs:
        if run.error not in OVERFLOWS:
            run.must_finish(if_endless="ignores-cap")
    remark("three-regimes", threshold=sheet.threshold)


def _is_false_success(solver: FreeSolver, run: Descent, outcome: int) -> bool:
    # Far from the origin, finite differences round to zero: the step is then truly below ε.
    stalls = outcome == 2 and not solver.is_watched("gradient") and solver.is_watched("f")
    return bool(run.converged) and outcome > 0 and not (stalls and np.isfinite(last_point(run)).all())


def _quit_early(solver: FreeSolver, run: Descent, sheet: Sheet) -> bool:
    """Its flag may be true to a stopping test that is wrong."""
    capped = solver.run(sheet.problem, sheet.near, step=sheet.step, tolerance=1e-11, cap=2, may_fail=True)
    return run.steps < 24 and (not capped.converged or capped.steps < 2)


_add_checks(fixed_step, gradient_method, 0.25)
