"""The active-set iteration, from a feasible point, on a convex programme whose rows have unit length.

The rows of A are orthonormal, and those of the working set stay independent of them and of each other.
"""

import math
from dataclasses import dataclass

import numpy as np

from reference.constrained.program import QuadraticProgram
from reference.constrained.subspaces import DEPENDENT, independent_rows, null_space, project_on_cone
from reference.frame.arrays import EPS, all_finite, norm
from reference.frame.result import Status
from reference.problems.base import Matrix, Vector

ZERO = 1e-12  # a slack, a slope or a multiplier this small beside the terms that make it up is zero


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
    """`lengths` are those that the rows of C had, since the course ranks the multipliers of the rows as given."""

    def __init__(self, program: QuadraticProgram, x: Vector, lengths: Vector) -> None:
        self.qp, self.x, self.lengths = program, x, lengths
        self.mu = np.zeros(len(program.C))
        self.trace: list[Subproblem] = []
        self._free = null_space(program.A)
        self._curvature = float(np.abs(program.H).sum(axis=1).max())
        self._flat = 4 * len(x) * EPS * self._curvature
        self._reach = norm(x)
        self._at_minimiser = False
        eigenvalues = np.linalg.eigvalsh(self._free.T @ program.H @ self._free)
        self.lowest = eigenvalues.min(initial=math.inf)
        active = self._active()
        self.working = [int(active[i]) for i in independent_rows(program.C[active] @ self._free, 1e-6)]

    def run(self, max_iter: int) -> Status:
        if self.lowest < -1e-10 * self._curvature:
            return Status.INDEFINITE if len(self.qp.C) else Status.UNBOUNDED
        while len(self.trace) < max_iter:
            if (status := self._iterate()) is not None:
                return status
            if not all_finite(self.x):
                return Status.NOT_FINITE
        return Status.MAX_ITERATIONS

    def _iterate(self) -> Status | None:
        rows = np.vstack([self.qp.A, self.qp.C[self.working]])
        Q, R = np.linalg.qr(rows.T, mode="complete")
        Y, Z, R = Q[:, : len(rows)], Q[:, len(rows) :], R[: len(rows)]
        self._return_to(rows, Y, R)
        gradient = self.qp.gradient(self.x)
        d, limit, blur = self._direction(Z, gradient)
        target = self.x + d if limit == 1 else self.x
        self.mu = np.zeros_like(self.mu)
        self.mu[self.working] = np.linalg.solve(R, -Y.T @ self.qp.gradient(target))[len(self.qp.A) :]
        if not d.any():
            return self._leave_or_stop(gradient)
        if limit == math.inf and not (self.qp.C @ d > blur * norm(d)).any():
            return Status.UNBOUNDED
        self._at_minimiser = self._move(d, limit) == limit
        return None

    def _return_to(self, rows: Matrix, Y: Matrix, R: Matrix) -> None:
        """Undo the drift off the working constraints that a long step leaves."""
        sides = np.concatenate([self.qp.b, self.qp.f[self.working]])
        drift = sides - rows @ self.x
        if (np.abs(drift) > 0.1 * slack_tolerance(rows, sides, self.x)).any():
            self.x = self.x + Y @ np.linalg.solve(R.T, drift)

    def _direction(self, Z: Matrix, gradient: Vector) -> tuple[Vector, float, float]:
        """The step to the minimiser on the working set, with limit 1; or a falling ray, with no limit.

        The last number is the angle by which rounding may have turned the direction.
        """
        reduced, floor = Z.T @ gradient, self._gradient_floor()
        if norm(reduced) <= (floor if self._at_minimiser else 1e-3 * floor):
            return np.zeros_like(gradient), 1.0, DEPENDENT
        if self._curvature == 0:
            return -Z @ reduced * (norm(reduced) > floor), math.inf, DEPENDENT
        hessian = Z.T @ self.qp.H @ Z
        if self.lowest > 10 * self._flat:
            return -Z @ np.linalg.solve(hessian, reduced), 1.0, DEPENDENT
        eigenvalues, V = np.linalg.eigh(hessian)
        curved, slopes = eigenvalues > self._flat, V.T @ reduced
        if norm(slopes[curved]) > (floor if self._at_minimiser else 1e-3 * floor):
            return -Z @ (V[:, curved] @ (slopes[curved] / eigenvalues[curved])), 1.0, DEPENDENT
        ray = -Z @ (V[:, ~curved] @ slopes[~curved])
        blur = min(self._flat / eigenvalues[curved].min(initial=math.inf), 1e-7)
        return ray * (norm(ray) > floor), math.inf, max(blur, DEPENDENT)

    def _move(self, d: Vector, limit: float, passed: Vector | None = None) -> float:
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
        self._move(d, min(norm(r) / curvature if curvature > 0 else math.inf, 1 + norm(self.x)), active)
        return None

    def _active(self) -> np.ndarray:
        tolerance = slack_tolerance(self.qp.C, self.qp.f, self.x) + ZERO**2 * self._reach
        return np.flatnonzero(self.qp.f - self.qp.C @ self.x <= tolerance)

    def _gradient_floor(self) -> float:
        """`_reach` keeps the floor above zero when the solution is x = 0 with g = 0."""
        terms = norm(np.abs(self.qp.H) @ np.abs(self.x) + np.abs(self.qp.g))
        return ZERO * (terms + self._curvature * (0.01 * norm(self.x) + ZERO * self._reach))

    def _record(self, d: Vector, step: float) -> None:
        self.trace.append(Subproblem(self.x, tuple(sorted(self.working)), d, self.mu, step))
