"""Quasi-Newton methods. With s = x⁺ - x and y = ∇f⁺ - ∇f, an update meets B⁺s = y, or H⁺y = s for H = B⁻¹."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias, Unpack

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import all_finite, as_square, as_vector
from reference.frame.loop import Options, StepRule, descend
from reference.frame.point import Line, Move, Point
from reference.frame.result import Result, fields_of
from reference.frame.stopping import State, small_gradient
from reference.line_search.wolfe import same_decrease_guess, strong_wolfe_step
from reference.problems.base import Matrix, Problem, Vector
from reference.unconstrained.newton import shifted_solve

Update: TypeAlias = Callable[[Matrix, Vector, Vector], Matrix]


def psb_update(B: ArrayLike, s: ArrayLike, y: ArrayLike) -> Matrix:
    """B⁺ = B + (rsᵀ + srᵀ)/sᵀs - (sᵀr) ssᵀ/(sᵀs)², with r = y - Bs. B⁺ may be indefinite."""
    B, s, y = _checked(B, s, y)
    return _least_change(B, s, y, s)


def dfp_update(B: ArrayLike, s: ArrayLike, y: ArrayLike) -> Matrix:
    """B⁺ = (I - ysᵀ/sᵀy) B (I - syᵀ/sᵀy) + yyᵀ/sᵀy, for the Hessian B."""
    B, s, y = _checked(B, s, y)
    return _least_change(B, s, y, y)


def bfgs_update(H: ArrayLike, s: ArrayLike, y: ArrayLike) -> Matrix:
    """H⁺ = (I - syᵀ/yᵀs) H (I - ysᵀ/yᵀs) + ssᵀ/yᵀs, for the INVERSE Hessian H."""
    H, s, y = _checked(H, s, y)
    return _least_change(H, y, s, s)


def _least_change(M: Matrix, u: Vector, v: Vector, w: Vector) -> Matrix:
    """The three updates multiplied out, in O(n²): the symmetric correction along w that gives M⁺u = v."""
    if w @ u == 0:
        raise ValueError("the update is undefined: its denominator is zero")
    r, w = v - M @ u, w / (w @ u)
    half = np.outer(r - (r @ u) / 2 * w, w)
    return M + (half + half.T)


def _checked(M: ArrayLike, s: ArrayLike, y: ArrayLike) -> tuple[Matrix, Vector, Vector]:
    matrix = as_square(M, "the matrix")
    return matrix, as_vector(s, "s", len(matrix)), as_vector(y, "y", len(matrix))


@dataclass(frozen=True, eq=False)
class QuasiNewtonResult(Result):
    """`matrix` is the last approximation: of the inverse Hessian for BFGS, of the Hessian otherwise."""

    matrix: Matrix


class QuasiNewtonDirection:
    """d = -H∇f if the update is `inverse`, else (B + E) d = -∇f. The matrix starts as the identity."""

    def __init__(self, update: Update, *, inverse: bool) -> None:
        self.update = update
        self.inverse = inverse
        self.matrix: Matrix | None = None
        self._learnt: Move | None = None

    def __call__(self, point: Point, last: Move | None) -> Vector:
        if last is None:
            self._learnt = None
            return -point.gradient
        matrix = self.learn(last)
        return -matrix @ point.gradient if self.inverse else shifted_solve(matrix, point.gradient)

    def learn(self, move: Move) -> Matrix:
        """Take a move into account, once. One with sᵀy ≤ 0, which no Wolfe step gives, is passed over."""
        if self.matrix is None or self._learnt is None:
            self.matrix = np.eye(len(move.direction))
        s, y = move.s, move.y
        if move is not self._learnt and s @ y > 0:
            updated = self.update(self.matrix, s, y)
            self.matrix = updated if all_finite(updated) else self.matrix
        self._learnt = move
        return self.matrix


def quasi_newton(
    problem: Problem,
    x0: ArrayLike,
    direction: QuasiNewtonDirection,
    step: StepRule,
    **options: Unpack[Options],
) -> QuasiNewtonResult:
    """The descent loop, with the last move learnt too: it is followed by no direction."""
    stop = options.get("stop", small_gradient)

    def learn_then_stop(state: State, tol: float) -> bool:
        if state.last is None:
            direction.matrix = None
        else:
            direction.learn(state.last)
        return stop(state, tol)

    options["stop"] = learn_then_stop
    options.setdefault("restart_on_stall", True)
    result = descend(problem, x0, direction, step, **options)
    matrix = np.eye(len(result.x)) if direction.matrix is None else direction.matrix
    return QuasiNewtonResult(**fields_of(result), matrix=matrix)


def bfgs(
    problem: Problem, x0: ArrayLike, *, step: StepRule | None = None, **options: Unpack[Options]
) -> QuasiNewtonResult:
    direction = QuasiNewtonDirection(bfgs_update, inverse=True)
    return quasi_newton(problem, x0, direction, step or strong_wolfe_step(guess=_guess), **options)


def dfp(
    problem: Problem, x0: ArrayLike, *, step: StepRule | None = None, **options: Unpack[Options]
) -> QuasiNewtonResult:
    """DFP mends a poor matrix slowly unless its steps are nearly exact, hence c2 = 0.1."""
    direction = QuasiNewtonDirection(dfp_update, inverse=False)
    return quasi_newton(problem, x0, direction, step or strong_wolfe_step(c2=0.1, guess=_guess), **options)


def psb(
    problem: Problem, x0: ArrayLike, *, step: StepRule | None = None, **options: Unpack[Options]
) -> QuasiNewtonResult:
    """PSB's matrix may be indefinite, and is then shifted as in Newton's method."""
    direction = QuasiNewtonDirection(psb_update, inverse=False)
    return quasi_newton(problem, x0, direction, step or strong_wolfe_step(c2=0.1, guess=_guess), **options)


def _guess(line: Line) -> float:
    """σ = 1, unless that promises more than the last decrease: the identity knows nothing of f's scale."""
    return min(1.0, 1.01 * same_decrease_guess(line))
