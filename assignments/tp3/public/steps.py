"""Judges each step that a solver took from where it stood, so that one wrong step is one mistake."""

import numpy as np

from grader.author import ask_review, expect, expect_close
from grader.author.free_form import Descent
from reference.problems.base import Matrix, Problem, Vector

# Wide enough for a solver that computes its own derivatives by finite differences.
_TOLERANCE = 2e-3


def is_step(move: Vector, model: Vector) -> bool:
    return bool(np.linalg.norm(move - model) <= _TOLERANCE * np.linalg.norm(model) + 1e-9)


def is_along(move: Vector, direction: Vector) -> bool:
    """Parallel, and the same way."""
    return is_step(move / np.linalg.norm(move), direction / np.linalg.norm(direction))


def newton_move(hessian: Matrix, slope: Vector) -> Vector:
    (a, b), (c, d) = hessian
    return np.asarray(-np.array([[d, -b], [-c, a]]) @ slope / (a * d - b * c), float)


def expect_gradient_steps(run: Descent, problem: Problem, step: float, count: int) -> None:
    points = run.iterates[: count + 1]
    _expect_a_move(run)
    for number, (point, move) in enumerate(zip(points, np.diff(points, axis=0), strict=False), 1):
        slope = problem.gradient(point)
        mistake = (
            None if is_step(move, -step * slope) else _gradient_mistake(problem, points, number - 1, step)
        )
        _expect_move(run, number, point, move, -step * slope, mistake, "gradient", step=step, slope=slope)


def _gradient_mistake(problem: Problem, points: Matrix, index: int, step: float) -> str | None:
    point, move = points[index], points[index + 1] - points[index]
    slope = problem.gradient(point)
    halfway = [problem.gradient(point + move * axis) for axis in np.eye(2)]
    if is_along(move, slope):
        return "ascent-sign"
    if any(is_step(move, -step * slope / np.linalg.norm(slope, norm)) for norm in (2, 1, np.inf)):
        return "normalised-direction"
    if any(
        is_step(move, -step * np.array(mixed))
        for mixed in ([slope[0], halfway[0][1]], [halfway[1][0], slope[1]])
    ):
        return "sequential-update"
    if any(is_step(move, -step * problem.gradient(earlier)) for earlier in points[:index]):
        return "stale-gradient"
    return "wrong-step-size" if is_along(move, -slope) else None


def expect_newton_steps(run: Descent, problem: Problem, count: int) -> None:
    points = run.iterates[: count + 1]
    _expect_a_move(run)
    for number, (point, move) in enumerate(zip(points, np.diff(points, axis=0), strict=False), 1):
        right = newton_move(problem.hessian(point), problem.gradient(point))
        mistake = None if is_step(move, right) else _newton_mistake(problem, points, number - 1)
        _expect_move(run, number, point, move, right, mistake, "newton")


def _newton_mistake(problem: Problem, points: Matrix, index: int) -> str | None:
    point, move = points[index], points[index + 1] - points[index]
    slope, hessian = problem.gradient(point), problem.hessian(point)
    right = newton_move(hessian, slope)
    if is_along(move, -right):
        return "ascent-sign"
    if is_step(move, -slope / np.diag(hessian)):
        return "diagonal-hessian"
    if any(is_step(move, newton_move(problem.hessian(earlier), slope)) for earlier in points[:index]):
        return "frozen-hessian"
    if any(is_step(sign * move, matrix @ slope) for matrix in (hessian, 1 / hessian) for sign in (1, -1)):
        return "hessian-not-inverted"
    if any(is_step(move, newton_move(hessian, problem.gradient(earlier))) for earlier in points[:index]):
        return "stale-gradient"
    return "wrong-step-size" if is_along(move, right) else None


def _expect_a_move(run: Descent) -> None:
    if len(run.iterates) < 2:
        run.must_finish()
    expect(len(run.iterates) > 1, "does-not-move", start=run.iterates[0])


def _expect_move(
    run: Descent,
    number: int,
    point: Vector,
    move: Vector,
    right: Vector,
    mistake: str | None,
    method: str,
    **values: object,
) -> None:
    if not (mistake or run.is_watched or is_step(move, right)):
        # A slip in a formula written inside the loop, or a result that we misread.
        ask_review("unexplained-step", number=number)
    tolerance = (_TOLERANCE * np.linalg.norm(right) + 1e-9) / max(1.0, np.abs(point + right).max())
    key = f"{method}-step-{mistake or 'departs'}"
    expect_close(
        point + move,
        point + right,
        key,
        tolerance=float(tolerance),
        mistake=mistake,
        number=number,
        point=point,
        **values,
    )
