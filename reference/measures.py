"""What can be measured on a run: its speed of convergence and the angles between its vectors.

A sequence of vectors is an array with one vector a row.
"""

import numpy as np
from numpy.typing import ArrayLike

from reference.problems.base import Matrix, Vector


def errors(iterates: ArrayLike, solution: ArrayLike, A: ArrayLike | None = None) -> Vector:
    """‖x_k - x*‖ for each iterate; in the norm √(eᵀAe) if A is given."""
    points, target = _rows(iterates), np.asarray(solution, dtype=float)
    if target.shape != points.shape[1:]:
        raise ValueError(f"the solution must have shape {points.shape[1:]}, not {target.shape}")
    with np.errstate(all="ignore"):
        gaps = points - target
        images = gaps if A is None else gaps @ np.asarray(A, dtype=float)
        return np.asarray(np.sqrt(np.sum(gaps * images, axis=1)))


def error_ratios(errors: ArrayLike, *, floor: float = 1e-13) -> Vector:
    """e_(k+1) / e_k, up to the first error at or below `floor`, where rounding takes over."""
    kept = _above(errors, floor)
    return kept[1:] / kept[:-1]


def observed_rate(errors: ArrayLike, *, floor: float = 1e-13) -> float:
    """The C of e_(k+1) ≈ C e_k: the geometric mean ratio over the last half. nan if there is no ratio."""
    ratios = error_ratios(errors, floor=floor)
    return float(np.exp(np.mean(np.log(ratios[len(ratios) // 2 :])))) if len(ratios) else np.nan


def observed_order(errors: ArrayLike, *, floor: float = 1e-13) -> float:
    """The r of e_(k+1) ≈ C e_k^r: the slope of log e_(k+1) against log e_k over the last half of the run.

    nan if fewer than three errors lie above `floor`, or if they do not change.
    """
    logs = np.log(_above(errors, floor))
    if len(logs) < 3:
        return np.nan
    tail = logs[min(len(logs) // 2, len(logs) - 3) :]
    if np.ptp(tail[:-1]) == 0:
        return np.nan
    before = tail[:-1] - tail[:-1].mean()
    return float(before @ tail[1:] / (before @ before))


def order_estimates(errors: ArrayLike, *, floor: float = 1e-13) -> Vector:
    """log(e_(k+2)/e_(k+1)) / log(e_(k+1)/e_k) for each k: the order as three errors in a row show it."""
    logs = np.log(error_ratios(errors, floor=floor))
    with np.errstate(all="ignore"):
        return np.asarray(logs[1:] / logs[:-1])


def log_slope(steps: ArrayLike, errors: ArrayLike, *, floor: float = 1e-13) -> float:
    """The p of error ≈ C·stepᵖ, fitted to the errors above `floor`. nan if fewer than two steps are left."""
    h, e = np.asarray(steps, dtype=float), np.abs(np.asarray(errors, dtype=float))
    if h.ndim != 1 or h.shape != e.shape or not (h > 0).all():
        raise ValueError("expected a list of positive steps, and one error for each")
    kept = np.isfinite(e) & (e > floor)
    return float(np.polyfit(np.log(h[kept]), np.log(e[kept]), 1)[0]) if len(set(h[kept])) > 1 else np.nan


def cosines(vectors: ArrayLike) -> Vector:
    """The cosine between each vector and the next; 0 beside a zero vector."""
    units = _units(_rows(vectors))
    return np.asarray(np.sum(units[:-1] * units[1:], axis=1))


def cosine_matrix(vectors: ArrayLike, A: ArrayLike | None = None) -> Matrix:
    """The cosines between all pairs; for the inner product uᵀAv if a positive definite A is given."""
    units = _units(_rows(vectors))
    gram = units @ units.T if A is None else units @ np.asarray(A, dtype=float) @ units.T
    lengths = np.sqrt(np.abs(np.diag(gram)))
    lengths[lengths == 0] = 1.0
    return np.asarray(gram / np.outer(lengths, lengths))


def orthogonality_defect(vectors: ArrayLike) -> float:
    """The largest |cosine| between two of the vectors: 0 if they are pairwise orthogonal."""
    return _largest_off_diagonal(cosine_matrix(vectors))


def conjugacy_defect(directions: ArrayLike, A: ArrayLike) -> float:
    """The largest |dᵢᵀAdⱼ| / (‖dᵢ‖_A ‖dⱼ‖_A) with i ≠ j: 0 if the directions are conjugate."""
    return _largest_off_diagonal(cosine_matrix(directions, A))


def _rows(vectors: ArrayLike) -> Matrix:
    rows = np.asarray(vectors, dtype=float)
    if rows.shape == (0,):
        return rows.reshape(0, 0)
    if rows.ndim != 2:
        raise ValueError(f"expected one vector a row, not an array of shape {rows.shape}")
    return rows


def _units(rows: Matrix) -> Matrix:
    lengths = np.hypot.reduce(rows, axis=1, keepdims=True, initial=0.0)  # hypot does not overflow
    with np.errstate(all="ignore"):
        return np.asarray(rows / np.where(lengths == 0, 1.0, lengths))


def _above(errors: ArrayLike, floor: float) -> Vector:
    values = np.asarray(errors, dtype=float)
    if values.ndim != 1:
        raise ValueError(f"expected a list of errors, not an array of shape {values.shape}")
    return values[np.logical_and.accumulate(np.isfinite(values) & (values > floor))]


def _largest_off_diagonal(matrix: Matrix) -> float:
    return float(np.max(np.abs(np.triu(matrix, 1)), initial=0.0))
