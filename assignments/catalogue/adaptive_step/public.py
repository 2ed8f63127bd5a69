"""Gradient with an adaptive step: the checks that students can run."""

import numpy as np

from grader.author import Parameters, ask_review, expect, expect_below, line, show
from grader.author.free_form import Descent, FreeSolver
from reference.problems.base import Matrix, Problem, Vector

from ..shared.descent.figures import show_path
from ..shared.descent.loop import last_point
from ..shared.descent.sheet import sheet_of
from ..shared.descent.steps import is_along
from . import adaptive_step

CAP, BUDGET = 2500, 12_000


def run_adaptive(solver: FreeSolver, problem: Problem, start: Vector, step: float, cap: int = CAP) -> Descent:
    return solver.run(
        problem,
        start,
        step=step,
        tolerance=1e-6,
        cap=cap,
        budget=BUDGET if cap == CAP else 3000,
        may_fail=True,
    )


def accepted_points(run: Descent, problem: Problem) -> Matrix:
    """A rule may ask for the gradient at points that it rejects: of those on one ray, the last counts."""
    points = run.iterates[:200]
    accepted, slope = [points[0]], problem.gradient(points[0])
    for point, following in zip(points[1:], [*points[2:], None], strict=False):
        if following is None or not (
            _on_ray(accepted[-1], slope, point) and _on_ray(accepted[-1], slope, following)
        ):
            accepted.append(point)
            slope = problem.gradient(point)
    is_cut_short = len(run.iterates) > len(points) or run.is_endless  # perhaps amid its trials
    return np.array(accepted[:-1] if is_cut_short and len(accepted) > 1 else accepted)


def _on_ray(origin: Vector, slope: Vector, point: Vector) -> bool:
    move = point - origin
    rounding = 1e-11 * np.abs(move).sum() + 1e-15 * np.abs(point).max()
    areas = np.outer(move, slope)
    return bool(np.abs(areas - areas.T).max() <= rounding * np.abs(slope).sum() and move @ slope <= 0)


def expect_decrease(run: Descent, problem: Problem, step: float) -> None:
    points = accepted_points(run, problem)
    _expect_downhill(run, problem)
    values = np.array([problem.f(point) for point in points])
    rises = ~(np.diff(values) <= 1e-11 * (1 + np.abs(values[:-1])))
    index = int(np.argmax(rises)) if rises.any() else 0
    expect(
        not rises.any(),
        "value-rises",
        seen=int(rises.sum()),
        expected=0,
        shown_as="as-rises",
        mistake="accepts-increase",
        step=step,
        number=index + 1,
        before=values[index],
        after=values[min(index + 1, len(values) - 1)],
        point=points[index],
    )


def _expect_downhill(run: Descent, problem: Problem) -> None:
    start = run.iterates[0]
    tried = [point for point in (*run.values_asked[:3], *run.iterates[1:2]) if (point != start).any()]
    uphill = bool(tried) and all(is_along(point - start, problem.gradient(start)) for point in tried[:1])
    expect(not uphill, "tries-uphill", mistake="ascent-sign", start=start, point=tried[0] if tried else start)


def run_to_the_end(solver: FreeSolver, problem: Problem, start: Vector, step: float) -> Descent:
    """A sound rule can settle, by bad luck, just under the threshold, and then crawl. It gets another α."""
    run = run_adaptive(solver, problem, start, step)
    is_crawling = (run.is_endless or run.steps >= CAP) and not _is_critical(run, problem)
    return run_adaptive(solver, problem, start, 0.87 * step) if is_crawling else run


def _slope_and_bound(run: Descent, problem: Problem) -> tuple[float, float]:
    point = last_point(run)
    rounding = 2 * run.precision * float(np.nan_to_num(np.abs(problem.hessian(point)).sum()))
    return float(np.linalg.norm(problem.gradient(point))), 0.02 + rounding


def _is_critical(run: Descent, problem: Problem) -> bool:
    slope, bound = _slope_and_bound(run, problem)
    return slope <= bound


def expect_critical_end(run: Descent, problem: Problem, step: float) -> None:
    _expect_downhill(run, problem)
    mistake = None
    if not _is_critical(run, problem):
        expect_decrease(run, problem, step)  # the cause, if J ever rose
        mistake = "wrong-stop-quantity" if run.finished and run.steps < CAP // 10 else None
    finish(run)
    slope, bound = _slope_and_bound(run, problem)
    expect_below(
        slope, bound, "not-critical", shown_as="as-slope", mistake=mistake, step=step, point=last_point(run)
    )


def finish(run: Descent) -> None:
    """A rule that spends many evaluations on each step is slow, and not wrong, so long as it moves."""
    asked = run.values_asked
    if not run.is_endless or not len(asked) or np.ptp(asked[-100:], axis=0).max() < 1e-9:
        run.must_finish(if_endless="endless-halving")
    elif len(run.iterates) < 3:
        run.must_finish()


@adaptive_step.check(points=0.75, harm="answer")
def converges_past_the_threshold(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    sheet.require_watched(solver, "f", "gradient")
    step = float(f"{1.4 * sheet.threshold:.2g}")
    run = run_to_the_end(solver, sheet.problem, np.array(sheet.start), step)
    show_path("adaptive-path", sheet, accepted_points(run, sheet.problem), None, 2.4, step=step)
    expect_critical_end(run, sheet.problem, step)
    if run.point is None and run.finished:
        ask_review("no-point")


@adaptive_step.check(points=1)
def never_lets_the_value_rise(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    step = float(f"{30 * sheet.threshold:.1g}")
    run = run_adaptive(solver, sheet.problem, np.array(sheet.start), step, cap=25)
    values = [sheet.problem.f(point) for point in accepted_points(run, sheet.problem)[:15]]
    show("adaptive-values", line(np.arange(len(values)), values, "student", markers=True), step=step)
    expect_decrease(run, sheet.problem, step)
    finish(run)
