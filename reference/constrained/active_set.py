"""Convex quadratic programmes by the active-set method, with the equality programme as a special case."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from reference.constrained.program import QuadraticProgram, quadratic_program, variable_units
from reference.constrained.subspaces import row_lengths
from reference.constrained.working_set import ActiveSet, Subproblem, slack_tolerance
from reference.frame.arrays import all_finite, as_vector, require_limits
from reference.frame.result import Breakdown, Counts, Result, Status
from reference.problems.base import Matrix, Vector


@dataclass(frozen=True, eq=False)
class ConstrainedResult(Result):
    """`lam` and `mu` are the multipliers of the equalities and of the inequalities."""

    lam: Vector
    mu: Vector


@dataclass(frozen=True, eq=False)
class ActiveSetResult(ConstrainedResult):
    """Hx + g + Aᵀλ + Cᵀμ = 0 if converged; otherwise the multipliers are NaN. The iterates start feasible."""

    subproblems: tuple[Subproblem, ...]


def active_set_qp(
    H: ArrayLike,
    g: ArrayLike,
    *,
    A: ArrayLike | None = None,
    b: ArrayLike | None = None,
    C: ArrayLike | None = None,
    f: ArrayLike | None = None,
    x0: ArrayLike | None = None,
    max_iter: int | None = None,
) -> ActiveSetResult:
    """min ½xᵀHx + gᵀx with Ax = b and Cx ≤ f, for H positive semidefinite on the null space of A.

    Rows may be redundant, and an entry of f may be inf. Without a feasible x0, a start is found first.
    """
    program = quadratic_program(H, g, A=A, b=b, C=C, f=f)
    n = len(program.g)
    start = None if x0 is None else as_vector(x0, "x0", n)
    max_iter = 100 + 20 * (n + len(program.C)) if max_iter is None else max_iter
    require_limits(0.0, max_iter)
    data = [program.H, program.g, program.A, program.b, program.C, np.zeros(n) if start is None else start]
    with np.errstate(all="ignore"):
        try:
            if not all_finite(*data) or np.isnan(program.f).any():
                raise Breakdown(Status.NOT_FINITE)
            if (program.f == -np.inf).any():
                raise Breakdown(Status.INFEASIBLE)
            return _Scaled(program).solve(start, max_iter)
        except Breakdown as breakdown:
            return _result(program, breakdown.status, np.full(n, np.nan), ())
        except np.linalg.LinAlgError:
            return _result(program, Status.SINGULAR, np.full(n, np.nan), ())


def equality_qp(H: ArrayLike, g: ArrayLike, A: ArrayLike, b: ArrayLike) -> ActiveSetResult:
    """min ½xᵀHx + gᵀx with Ax = b: the solution of Hx + Aᵀλ = -g, Ax = b, provided that it is a minimum."""
    return active_set_qp(H, g, A=A, b=b)


def _result(
    program: QuadraticProgram, status: Status, x: Vector, subproblems: tuple[Subproblem, ...]
) -> ActiveSetResult:
    points = [subproblem.x for subproblem in subproblems]
    return ActiveSetResult(
        status,
        np.array([*points, x]),
        len(subproblems),
        program.value(x),
        program.gradient(x),
        Counts(),
        lam=np.full(len(program.A), np.nan),
        mu=np.full(len(program.C), np.nan),
        subproblems=subproblems,
    )


class _Scaled:
    """The programme in balanced variables, with unit rows, orthonormal equalities and no infinite bound."""

    def __init__(self, given: QuadraticProgram) -> None:
        self.given, self.units = given, variable_units(given)
        self.kept = np.flatnonzero(np.isfinite(given.f))
        A, C = given.A * self.units, given.C[self.kept] * self.units
        self.a_lengths, self.c_lengths = row_lengths(A), row_lengths(C)
        self.A, self.b = A / self.a_lengths[:, None], given.b / self.a_lengths
        U, singular_values, Vt = np.linalg.svd(self.A, full_matrices=False)
        rank = np.count_nonzero(singular_values > 1e-13 * singular_values.max(initial=0.0))
        self.mixing = U[:, :rank] / singular_values[:rank]
        self.qp = QuadraticProgram(
            given.H * np.outer(self.units, self.units),
            given.g * self.units,
            Vt[:rank],
            self.b @ self.mixing,
            C / self.c_lengths[:, None],
            given.f[self.kept] / self.c_lengths,
        )

    def solve(self, x0: Vector | None, max_iter: int) -> ActiveSetResult:
        if x0 is not None and not self._is_feasible(x0 / self.units, 1.0):
            x0 = None
        start = self._feasible_point() if x0 is None else x0 / self.units
        method = ActiveSet(self.qp, start, self.c_lengths)
        status = method.run(max_iter)
        if status is Status.CONVERGED and not self._is_feasible(method.x, 1e4):
            if x0 is not None:  # a start very far out hides small gaps
                return self.solve(None, max_iter)
            status = Status.STALLED
        result = _result(self.given, status, method.x * self.units, tuple(map(self._unscaled, method.trace)))
        if status is not Status.CONVERGED:
            return result
        mu = np.maximum(method.mu, 0.0)
        lam = -self.mixing @ (self.qp.A @ (self.qp.gradient(method.x) + mu @ self.qp.C))
        return replace(result, lam=lam / self.a_lengths, mu=self._for_each_row(mu))

    def _is_feasible(self, x: Vector, margin: float) -> bool:
        def within(gaps: Vector, rows: Matrix, sides: Vector) -> bool:
            return bool((gaps <= margin * (slack_tolerance(rows, sides, x) + 1e-17)).all())

        C, f = self.qp.C, self.qp.f
        return within(np.abs(self.A @ x - self.b), self.A, self.b) and within(C @ x - f, C, f)

    def _feasible_point(self) -> Vector:
        """Minimise t with Ax = b, Cx - t ≤ f and t ≥ 0, by the same method: some t is always feasible."""
        qp, n = self.qp, len(self.qp.g)
        x = qp.b @ qp.A
        worst = float((qp.C @ x - qp.f).max(initial=0.0))
        if worst > 0:
            t = np.eye(n + 1)[-1]
            rows = np.vstack([-t, np.column_stack([qp.C, -np.ones(len(qp.C))])])
            lengths = row_lengths(rows)
            relaxed = QuadraticProgram(
                np.zeros((n + 1, n + 1)),
                t,
                np.pad(qp.A, ((0, 0), (0, 1))),
                qp.b,
                rows / lengths[:, None],
                np.append(0.0, qp.f) / lengths,
            )
            method = ActiveSet(relaxed, np.append(x, worst), lengths)
            if (status := method.run(100 + 50 * (n + len(rows)))) is not Status.CONVERGED:
                raise Breakdown(status)
            x = method.x[:-1]
        if not self._is_feasible(x, 100.0):
            raise Breakdown(Status.INFEASIBLE)
        return x

    def _for_each_row(self, mu: Vector) -> Vector:
        full = np.zeros(len(self.given.C))
        full[self.kept] = mu / self.c_lengths
        return full

    def _unscaled(self, step: Subproblem) -> Subproblem:
        rows = tuple(int(self.kept[i]) for i in step.working_set)
        return Subproblem(
            step.x * self.units, rows, step.direction * self.units, self._for_each_row(step.mu), step.step
        )
