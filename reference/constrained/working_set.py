"""The active-set iteration, from a feasible point, on a convex programme whose rows have unit length.

The rows of A are orthonormal, and those of the working set stay independent of them and of each other.
"""

import math
from dataclasses import dataclass

import numpy as np

from reference.constrained.factors import WorkingFactors
from reference.constrained.program import QuadraticProgram
from reference.constrained.subspaces import DEPENDENT, independent_rows, null_space, project_on_cone
from reference.frame.arrays import EPS, all_finite, norm
from reference.frame.result import Status
from reference.problems.base import Matrix, Vector

ZERO = 1e-12  # a slack, a slope or a multiplier this small beside the terms that make it up is zero
ROUNDED_DATA = 1e-7  # a semidefinite H in float32, or printed to 8 digits, is this far from convex


@dataclass(frozen=True, eq=False)
class Subproblem:
    """One iteration: from x it moves by step * direction. `mu` has an entry for each row of C."""

    x: Vector
    working_set: tuple[int, ...]
    direction: Vector
    mu: Vector
    step: float


def slack_tolerance(rows: Matrix, sides: Vector, x: Vector) -> Vector:
    return np.asarray(ZERO * (np.abs(rows) @ np.abs(x) + np.abs(sides) + 0.01 * norm(x)))


class ActiveSet:
    """`lengths` are those that the rows of C had: the course ranks the multipliers of the rows as given."""

    def __init__(self, program: QuadraticProgram, x: Vector, lengths: Vector) -> None:
        self.qp, self.x, self.lengths = program, x, lengths
        self.mu = np.zeros(len(program.C))
        self.trace: list[Subproblem] = []
        self._factors = WorkingFactors(program.A, program.C)
        self._free = null_space(program.A)
        self._curvature = float(np.abs(program.H).sum(axis=1).max())
        self._flat = 4 * len(x) * EPS * self._curvature
        self._reach = norm(x)
        self._at_minimiser = False
        eigenvalues = np.linalg.eigvalsh(self._free.T @ program.H @ self._free)
        self._lowest = eigenvalues.min(initial=math.inf)
        self._definite = self._lowest > 10 * self._flat
        active = self._active()
        self.working = [int(active[i]) for i in independent_rows(program.C[active] @ self._free, 1e-6)]

    def run(self, max_iter: int) -> Status:
        if self._lowest < -ROUNDED_DATA * self._curvature:
            return Status.INDEFINITE if len(self.qp.C) else Status.UNBOUNDED
        while len(self.trace) < max_iter:
            if (status := self._iterate()) is not None:
                return status
            if not all_finite(self.x):
                return Status.NOT_FINITE
        return Status.MAX_ITERATIONS

    def _iterate(self) -> Status | None:
        self.working = self._factors.follow(self.working)
        self._undo_drift()
        gradient = self.qp.gradient(self.x)
        d, limit, blur = self._direction(self._factors.null_space, gradient)
        target = self.x + d if limit == 1 else self.x
        self.mu = np.zeros_like(self.mu)
        self.mu[self.working] = self._factors.weights(-self.qp.gradient(target))[len(self.qp.A) :]
        if not d.any():
            return self._leave_or_stop(gradient)
        if limit == math.inf and not (self.qp.C @ d > blur * norm(d)).any():
            return Status.UNBOUNDED
        self._at_minimiser = self._move(d, limit) == limit
        return None

    def _undo_drift(self) -> None:
        """A long step leaves x a little off the working constraints."""
        rows = np.vstack([self.qp.A, self.qp.C[self.working]])
        sides = np.concatenate([self.qp.b, self.qp.f[self.working]])
        drift = sides - rows @ self.x
        if (np.abs(drift) > 0.1 * slack_tolerance(rows, sides, self.x)).any():
            self.x = self.x + self._factors.shortest_solution(drift)

    def _direction(self, Z: Matrix, gradient: Vector) -> tuple[Vector, float, float]:
        """The step to the minimiser on the working set, with limit 1; or a falling ray, with no limit.

        The last number is the angle by which rounding may have turned the direction.
        """
        reduced, floor = Z.T @ gradient, self._gradient_floor()
        negligible = floor if self._at_minimiser else floor / 100
        if norm(reduced) <= negligible:
            return np.zeros_like(gradient), 1.0, DEPENDENT
        if self._curvature == 0:
            return -Z @ reduced * (norm(reduced) > floor), math.inf, DEPENDENT
        hessian = Z.T @ self.qp.H @ Z
        if self._definite:
            return -Z @ np.linalg.solve(hessian, reduced), 1.0, DEPENDENT
        eigenvalues, V = np.linalg.eigh(hessian)
        curved, slopes = eigenvalues > self._flat, V.T @ reduced
        if norm(slopes[curved]) > negligible:
            return -Z @ (V[:, curved] @ (slopes[curved] / eigenvalues[curved])), 1.0, DEPENDENT
        ray = -Z @ (V[:, ~curved] @ slopes[~curved])
        blur = min(self._flat / eigenvalues[curved].min(initial=math.inf), 1e-7)
        return ray * (norm(ray) > floor), math.inf, max(blur, DEPENDENT)

    def _move(self, d: Vector, limit: float, passed: list[int] | None = None) -> float:
        """Take the longest feasible step up to `limit`, and add the constraint that blocks it."""
        rates = self.qp.C @ d
        rates[self.working if passed is None else passed] = 0.0
        ahead = np.flatnonzero(rates > DEPENDENT * norm(d))
        slacks = self.qp.f - self.qp.C @ self.x
        slacks[self._active()] = 0.0
        steps = slacks[ahead] / rates[ahead]
        step = min(limit, float(steps.min(initial=math.inf)))
        self._record(d, step)
        if (blocking := ahead[steps <= step]).size:
            self.working.append(int(blocking[np.argmax(rates[blocking])]))  # the one met most squarely
        self.x = self.x + step * d
        self._reach = max(self._reach, norm(self.x))
        return step

    def _leave_or_stop(self, gradient: Vector) -> Status | None:
        """At the minimiser on the working set: stop if μ ≥ 0, else drop the most negative multiplier."""
        self._at_minimiser = False
        negative = self.mu < -self._gradient_floor()
        if negative.any() and not set(self._active()) <= set(self.working):
            return self._leave_degenerate_point(gradient)
        self._record(np.zeros_like(self.x), 0.0)
        if not negative.any():
            return Status.CONVERGED
        self.working.remove(int(np.argmin(np.where(negative, self.mu / self.lengths, 0.0))))
        return None

    def _leave_degenerate_point(self, gradient: Vector) -> Status | None:
        """Dropping one constraint may cycle here. Use all the active ones to find μ ≥ 0 or a way down."""
        active, floor = np.union1d(self._active(), self.working).astype(int), self._gradient_floor()
        weights, r = project_on_cone(self.qp.C[active] @ self._free, -self._free.T @ gradient, floor)
        self.mu = np.zeros_like(self.mu)
        self.mu[active] = weights
        self.working = active[weights > 0].tolist()
        if norm(r) <= floor:
            self._record(np.zeros_like(self.x), 0.0)
            return Status.CONVERGED
        d = self._free @ r / norm(r)
        curvature = float(d @ self.qp.H @ d)
        self._move(
            d, min(norm(r) / curvature if curvature > 0 else math.inf, 1 + norm(self.x)), active.tolist()
        )
        return None

    def _active(self) -> np.ndarray:
        tolerance = slack_tolerance(self.qp.C, self.qp.f, self.x) + ZERO**2 * self._reach
        return np.flatnonzero(self.qp.f - self.qp.C @ self.x <= tolerance)

    def _gradient_floor(self) -> float:
        """The slope that rounding can make. Wider if H is singular, where a false slope would never end.

        `_reach` keeps it above zero when the solution is x = 0 with g = 0.
        """
        terms = norm(np.abs(self.qp.H) @ np.abs(self.x) + np.abs(self.qp.g))
        terms += self._curvature * (0.01 * norm(self.x) + ZERO * self._reach)
        return (ZERO / 100 if self._definite else ZERO) * terms

    def _record(self, d: Vector, step: float) -> None:
        self.trace.append(Subproblem(self.x, tuple(sorted(self.working)), d, self.mu, step))
