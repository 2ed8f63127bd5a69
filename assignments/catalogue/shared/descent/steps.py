"""Judges each step that a solver took from where it stood, so that one wrong step is one mistake."""

import numpy as np

from grader.author import ask_review, expect, expect_close
from grader.author.free_form import Descent
from reference.problems.base import Matrix, Vector

# Wide enough for a solver that computes its own derivatives by finite differences.
_TOLERANCE = 2e-3


def is_step(move: Vector, model: Vector) -> bool:
    return bool(np.linalg.norm(move - model) <= _TOLERANCE * np.linalg.norm(model) + 1e-9)


def is_along(move: Vector, direction: Vector) -> bool:
    """Parallel, and the same way."""
    return is_step(move / np.linalg.norm(move), direction / np.linalg.norm(direction))


def newton_move(hessian: Matrix, slope: Vector) -> Vector:
    try:
        return np.asarray(np.linalg.solve(hessian, -slope), float)
    except np.linalg.LinAlgError:
        return np.full(len(slope), np.nan)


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
