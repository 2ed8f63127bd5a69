"""The Levenberg-Marquardt method: the checks that students can run."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from grader.author import (
    Loop,
    Solver,
    expect,
    expect_close,
    line,
    show,
)
from grader.author.catalogue import distinct
from reference.problems.base import Matrix, Vector

from ..shared.open_loop.loop import FreeStepLoop, add_open_loop_checks
from . import levenberg_marquardt

Field = Callable[[Vector], Vector]
_ROWS, _TARGET = np.array([[3.0, 1, 0], [1, 4, -1], [0, -1, 2], [1, 0, 1]]), np.array([0.7, -1.1, 1.9])


def fitting(residual: Field, jacobian: Field, x0: ArrayLike) -> Loop:
    return FreeStepLoop((residual, jacobian), np.array(x0, float), lambda x: residual(x) @ jacobian(x))


def stiffening(rows: Matrix, target: Vector, x0: ArrayLike) -> Loop:
    """So nearly linear that no step is refused, whatever the damping."""
    return fitting(
        lambda x: rows @ (x - target) + (rows @ (x - target)) ** 3 / 100,
        lambda x: (1 + 3 * (rows @ (x - target)) ** 2 / 100)[:, None] * rows,
        x0,
    )


def expect_damped_steps(solver: Solver, loop: Loop) -> None:
    """Jᵀ(r + Jd) = -λDd for some λ ≥ 0, with one of the usual D."""
    residual, jacobian = loop.arguments
    path, largest = distinct(loop.path(solver, 4, tol=1e-3))[:4], np.zeros(len(loop.x0))
    for k, (x, d) in enumerate(zip(path, np.diff(path, axis=0), strict=False)):
        r, J = residual(x), jacobian(x)
        left, diagonal = -(r + J @ d) @ J, np.sum(J**2, axis=0)
        largest = np.maximum(largest, diagonal)
        misses = [left - max(left @ v / (v @ v), 0) * v for v in (d, diagonal * d, largest * d)]
        miss = np.linalg.norm(misses, axis=1).min() / np.linalg.norm(r @ J)
        expect(miss <= 1e-6, "not-a-damped-step", k=k, x=x, step=d)


MILD = stiffening(_ROWS, _TARGET, [2, 0, 1])
works = add_open_loop_checks(levenberg_marquardt, MILD)


@levenberg_marquardt.check(points=4, after=works, harm="answer")
def solves_the_damped_system(solver: Solver) -> None:
    expect_damped_steps(solver, MILD)


@levenberg_marquardt.check(points=3, after=works, harm="answer")
def converges_where_gauss_newton_diverges(solver: Solver) -> None:
    loop = fitting(lambda x: 100 * np.arctan(x - 1), lambda x: np.diag(100 / (1 + (x - 1) ** 2)), [5, -3])
    path = loop.path(solver, 150, tol=1e-4)
    values = np.array([np.sum(loop.arguments[0](x) ** 2) / 2 for x in path])
    show("descent", line(np.arange(len(values)), values, "student", markers=True), log_y=True)
    for k in range(1, len(values)):
        expect(values[k] <= values[k - 1], "sum-rises", k=k, before=values[k - 1], after=values[k])
    expect_close(path[-1], np.ones(2), "not-the-fit", tolerance=1e-3)
