"""Newton's method: the checks that stay with the instructor."""

from functools import lru_cache
from itertools import product

import numpy as np
from numpy.random import Generator

import reference
from grader.author import (
    Layer,
    Parameters,
    Role,
    contours,
    expect,
    expect_above,
    expect_close,
    expect_equal,
    line,
    points,
    remark,
    show,
)
from grader.author.catalogue import Inapplicable
from grader.author.free_form import FreeSolver
from reference.problems.base import Problem, Vector
from reference.problems.quadratics import quadratic

from ..shared.descent.figures import in_the_plane
from ..shared.descent.hidden_draws import MOST_DRAWS, reference_descent, secret_problem, spread, start_in
from ..shared.descent.hidden_newtons import _SAFE_LENGTH
from ..shared.descent.hidden_reporting import _add_checks
from ..shared.descent.hidden_stopping import expect_gradient_stop
from ..shared.descent.loop import last_point, lost_step, stops_one_short
from ..shared.descent.sheet import Sheet, formula, sheet_of, variables
from . import newton
from .public import expect_newton_steps, newton_method, takes_newton_steps


def level_lines(sheet: Sheet) -> Layer:
    return contours(in_the_plane(sheet), (-sheet.box, sheet.box), (-sheet.box, sheet.box))


@lru_cache(maxsize=512)
def reference_newton(
    problem: Problem, start: tuple[float, ...], tolerance: float, cap: int
) -> reference.Result:
    return reference.newton(problem, start, tol=tolerance, max_iter=cap)


_KINDS: dict[str, Role] = {"minimum": "good", "saddle": "other", "maximum": "bound"}


@newton.hidden_check(points=0.5)
def solves_a_quadratic_in_one_step(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    sheet = sheet_of(parameters)
    a, b, c = np.round(rng.uniform([3, 1, 4], [6, 2, 9]), 1)
    minimum = np.round(rng.uniform(-2, 2, sheet.size), 2)
    A = np.diag(np.resize([a, c], sheet.size))
    A[0, 1] = A[1, 0] = b
    problem: Problem = quadratic(A, -A @ minimum)
    start = minimum + np.round(rng.uniform(1, 2, sheet.size), 2)
    if not solver.is_watched("gradient", "hessian"):
        # So close to its minimum, J is a quadratic to three digits.
        problem, minimum = sheet.problem, np.array(sheet.minimum)
        start = minimum + rng.uniform(2e-4, 4e-4, sheet.size)
    run = solver.run(problem, start, step=1.0, tolerance=1e-9, cap=3, budget=600, may_fail=True)
    expect_newton_steps(run, problem, 1)
    expect_close(run.iterates[1], minimum, "not-in-one-step", tolerance=1e-5, start=start)


def _shows_order_two(problem: Problem, run: reference.Result) -> bool:
    errors = np.linalg.norm(run.iterates - run.x, axis=1)
    if not (run.converged and len(errors) > 4 and errors[0] > 3 * errors[1]):
        return False
    falls = np.diff([problem.f(point) for point in run.iterates[:4]]) < 0
    convex = all(np.linalg.eigvalsh(problem.hessian(point))[0] > 0.1 for point in run.iterates)
    is_measurable = errors[3] > 1e-10 and errors[2] < 0.01
    return bool(is_measurable and convex and falls.all() and abs(_order(errors) - 2) < 0.15)


def _well_inside_a_basin(
    solver: FreeSolver, sheet: Sheet, rng: Generator
) -> tuple[Problem, reference.Result]:
    """The reference's run on a case that shows order 2 clearly. Some problems have no such start."""
    for _ in range(MOST_DRAWS):
        problem, step = secret_problem(solver, sheet, rng, "gradient", "hessian")
        rough = reference_descent(problem, tuple(start_in(sheet, rng)), step, 1e-3, 300).x
        for radius in (0.3, 0.15, 0.5):
            start = tuple(np.round(rough + radius * rng.uniform(-1, 1, sheet.size), 3))
            if _shows_order_two(problem, run := reference_newton(problem, start, 1e-13, _SAFE_LENGTH)):
                return problem, run
    return sheet.problem, reference_newton(sheet.problem, sheet.near, 1e-13, _SAFE_LENGTH)


def _order(errors: Vector) -> float:
    return float(np.log(errors[3] / errors[2]) / np.log(errors[2] / errors[1]))


@newton.hidden_check(points=0.5)
def converges_with_order_two(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    problem, right = _well_inside_a_basin(solver, sheet_of(parameters), rng)
    run = solver.run(problem, right.iterates[0], step=1.0, tolerance=1e-12, cap=6, budget=600, may_fail=True)
    expect_newton_steps(run, problem, 3)
    errors = np.linalg.norm(run.iterates - right.x, axis=1)
    is_exact = solver.is_watched("gradient", "hessian")  # finite differences blur the last digits
    if len(errors) > 3 and is_exact and _shows_order_two(problem, right):
        expect_above(
            round(_order(np.maximum(errors, 1e-16)), 2),
            1.7,
            "wrong-order",
            shown_as="as-order",
            errors=errors[:4],
        )


@newton.hidden_check(points=0.25, after=takes_newton_steps)
def stops_on_the_step_length(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    method, minimum = newton_method(sheet), np.array(sheet.minimum)
    spare = np.sqrt(sheet.size / 2)  # the norms differ more in more variables
    for signs in product((1, -1), repeat=2):
        start = minimum + np.resize(signs, sheet.size) * 0.4 * np.linalg.norm(minimum - sheet.near) / spare
        lengths = np.linalg.norm(
            reference_newton(sheet.problem, tuple(start), 1e-12, _SAFE_LENGTH).steps, axis=1
        )
        if len(lengths) < 3 or not lengths[0] > 5 * lengths[1] > 25 * spare**2 * lengths[2]:
            continue
        # Just above the third step, then just below the second: in any norm, the third step is the last.
        for tolerance in (float(f"{1.8 * spare * lengths[2]:.2g}"), float(f"{0.6 / spare * lengths[1]:.2g}")):
            run = solver.run(sheet.problem, start, step=1.0, tolerance=tolerance, cap=20)
            is_short = run.steps == 2 and stops_one_short(solver, method)
            expect(
                run.steps == 3,
                "last-step-not-taken" if is_short else "newton-stops-elsewhere",
                mistake=lost_step(solver) if is_short else "wrong-stop-quantity",
                seen=run.steps,
                shown_as="as-iterations",
                expected=3,
                precision=tolerance,
                start=start,
                length=lengths[2],
            )


@newton.hidden_check(points=0.25, after=takes_newton_steps)
def stops_on_the_gradient(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    """On so steep and flat a bowl, the step and the gradient become small many iterations apart."""
    if not solver.is_watched("gradient", "hessian"):
        raise Inapplicable
    size = sheet_of(parameters).size
    problem = formula(" + ".join(f"1e6*{name}**4" for name in variables(size)), size)
    start = tuple(np.round(rng.uniform(1, 2, size), 2))
    path = reference_newton(problem, start, 1e-6, 30).iterates
    expect_gradient_stop(solver, problem, start, 1.0, path, 1e-3)


@lru_cache(maxsize=4)
def _short_runs(problem: Problem, box: float, size: int) -> list[tuple[Vector, Vector, str]]:
    """Starts from which Newton's method settles quickly, with the end and its kind; a few of each kind."""
    found: dict[tuple[float, ...], tuple[Vector, Vector, str]] = {}
    for start in spread(np.linspace(-0.85 * box, 0.85 * box, 9) + 0.02, size).round(2):
        run = reference.newton(problem, start, tol=1e-7, max_iter=_SAFE_LENGTH - 2)
        if run.converged and np.abs(run.iterates).max() < box:
            found.setdefault(
                tuple(run.x.round(3)), (start, run.x, reference.critical_point_kind(problem.hessian(run.x)))
            )
    return list(found.values())[:12]


@newton.hidden_check(points=0.25, after=takes_newton_steps)
def ends_at_critical_points(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    problem, starts = (
        sheet.problem,
        [start for start, _, _ in _short_runs(sheet.problem, sheet.box, sheet.size)],
    )
    runs = [solver.run(problem, start, step=1.0, tolerance=1e-7, cap=30, may_fail=True) for start in starts]
    ends = np.array([last_point(run) for run in runs]).reshape(-1, sheet.size)
    slopes = [
        np.linalg.norm(problem.gradient(end)) - 100 * run.precision
        for run, end in zip(runs, ends, strict=True)
    ]
    kinds = [
        reference.critical_point_kind(problem.hessian(end)) if slope < 0.01 else ""
        for end, slope in zip(ends, slopes, strict=True)
    ]
    links = np.array(
        [(start[:2], end[:2], (np.nan, np.nan)) for start, end in zip(starts, ends, strict=True)]
    ).reshape(-1, 2)
    marks = [
        points(ends[np.equal(kinds, kind), 0], ends[np.equal(kinds, kind), 1], role, f"kind-{kind}")
        for kind, role in _KINDS.items()
        if kind in kinds
    ]
    window = (-sheet.box, sheet.box)
    show(
        "newton-ends",
        level_lines(sheet),
        line(links[:, 0], links[:, 1], "student", "start-to-end"),
        *marks,
        x_range=window,
        y_range=window,
        equal_scales=True,
    )
    for run in runs:
        run.must_finish()
    # A safeguard may refuse to go on where J is not convex, provided that it says so.
    lost = [index for index, run in enumerate(runs) if not kinds[index] and run.converged is not False]
    example = {"start": starts[lost[0]], "point": ends[lost[0]]} if lost else {}
    expect_equal(
        len(lost), 0, "not-critical-end", mistake="wrong-stop-quantity", shown_as="as-lost", **example
    )
    if "saddle" in kinds or "maximum" in kinds:
        remark("saddles-are-right", count=len(kinds), others=kinds.count("saddle") + kinds.count("maximum"))


_add_checks(newton, newton_method, 0.1)
