"""Null spaces and projections on cones, for matrices whose rows have about unit length."""

import numpy as np

from reference.frame.arrays import norm
from reference.frame.result import Breakdown, Status
from reference.problems.base import Matrix, Vector

DEPENDENT = 1e-11  # a unit row this close to the span of others adds nothing to it


def row_lengths(rows: Matrix) -> Vector:
    """What to divide each row by to give it unit length; 1 for a zero row."""
    lengths = np.hypot.reduce(rows, axis=1, initial=0.0)
    return np.where(lengths > 0, lengths, 1.0)


def unit_rows(rows: Matrix) -> Matrix:
    return rows / row_lengths(rows)[:, None]


def null_space(rows: Matrix, tol: float = DEPENDENT) -> Matrix:
    """Orthonormal columns that span the vectors orthogonal to the rows."""
    _, singular_values, Vt = np.linalg.svd(rows)
    return np.asarray(Vt[np.count_nonzero(singular_values > tol) :].T)


def independent_rows(rows: Matrix, tol: float) -> list[int]:
    """Indices of rows, the first ones preferred, each more than `tol` away from the span of those before."""
    chosen: list[int] = []
    remainders = rows.copy()
    for i, remainder in enumerate(remainders):
        if (length := norm(remainder)) > tol and len(chosen) < rows.shape[1]:
            chosen.append(i)
            remainders[i + 1 :] -= np.outer(remainders[i + 1 :] @ remainder, remainder / length**2)
    return chosen


def project_on_cone(rows: Matrix, v: Vector, floor: float) -> tuple[Vector, Vector]:
    """μ ≥ 0 and r = v - rowsᵀμ of least norm, or of norm within `floor`; otherwise rows·r ≤ 0.

    Lawson and Hanson's method. The rows with μ > 0 are independent by a margin, which SciPy's `nnls` does not
    promise: without it, two opposite constraints that differ by rounding get huge multipliers.
    """
    mu, r = np.zeros(len(rows)), v
    for _ in range(10 * (len(rows) + len(v))):
        gains = np.where(mu > 0, 0.0, rows @ r)
        if norm(r) <= floor or gains.max(initial=0.0) <= DEPENDENT * norm(r):
            return mu, r
        support = mu > 0
        support[np.argmax(gains)] = True
        before = norm(r)
        mu, r = _best_on_support(rows, v, mu, support)
        if norm(r) >= before:
            return mu, r
    raise Breakdown(Status.MAX_ITERATIONS)


def _best_on_support(rows: Matrix, v: Vector, mu: Vector, support: np.ndarray) -> tuple[Vector, Vector]:
    """Move μ towards the least-squares weights, leaving out each row whose weight reaches zero on the way."""
    while True:  # each pass but the last shrinks the support
        k = np.count_nonzero(support)
        Q, R = np.linalg.qr(rows[support].T, mode="complete")
        target = np.zeros_like(mu)
        target[support] = np.linalg.solve(R[:k], Q[:, :k].T @ v)
        falling = np.flatnonzero(support & (target <= 0))
        if not falling.size:
            return target, Q[:, k:] @ (Q[:, k:].T @ v)
        fractions = mu[falling] / np.maximum(mu[falling] - target[falling], np.finfo(float).tiny)
        mu = np.maximum(mu + fractions.min() * (target - mu), 0.0)
        support[falling[np.argmin(fractions)]] = False
