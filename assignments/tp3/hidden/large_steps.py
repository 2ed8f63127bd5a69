"""The fixed step when α grows: the threshold 2/λmax, then bounded oscillation, then blow-up."""

import numpy as np
from numpy.random import Generator

from grader.author import Parameters, expect, expect_close, expect_equal, points, remark, rule, say, show
from grader.author.free_form import Descent, FreeSolver
from reference.problems.base import Problem, Vector
from reference.problems.quadratics import quadratic_with_spectrum

from ..public import Sheet, fixed_step, sheet_of
from ..public.fixed import blow_up, follows_the_gradient, huge_step
from ..public.loop import OVERFLOWS, last_point, require_flag

_OUTCOMES = ("outcome-converges", "outcome-oscillates", "outcome-blows-up")
_MULTIPLES = (0.3, 0.55, 0.8, 1.15, 2, 5, 15, 60)  # of the threshold
_BISECTIONS = 7


@fixed_step.check(points=0.5, after=follows_the_gradient)
def diverges_at_the_threshold(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    sheet = sheet_of(parameters)
    problem, minimum = sheet.problem, np.array(sheet.minimum)
    if solver.is_watched("gradient"):
        problem = quadratic_with_spectrum(rng, rng.uniform(2, 8) * np.array([0.4, 1.0]))
        minimum = np.asarray(problem.minimiser)
    else:
        _require_cap(solver)
    curvatures, axes = np.linalg.eigh(problem.hessian(minimum))
    threshold = 2 / curvatures[-1]
    start = minimum + 0.01 * axes[:, -1]  # along the direction that becomes unstable first
    low, high = threshold * rng.uniform(0.5, 0.7), threshold * rng.uniform(1.3, 1.5)
    for _ in range(_BISECTIONS):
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
    point = np.full(2, np.inf) if run.error else last_point(run)
    if not np.abs(point).max() < 100 * sheet.box:
        return 2
    slack = 2 * run.precision * np.abs(sheet.problem.hessian(point)).sum()
    return 0 if np.linalg.norm(sheet.problem.gradient(point)) < 0.1 + slack else 1


@fixed_step.check(points=0.5, after=follows_the_gradient)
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
