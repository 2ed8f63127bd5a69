"""Inputs become fresh float arrays of the right shape, or are refused by name."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reference.problems.base import Matrix, Vector

EPS = float(np.finfo(float).eps)


def as_floats(value: Any, name: str) -> Vector:
    """A copy in float64, of any shape. A sparse matrix is made dense."""
    try:
        array = np.asarray(value.toarray() if hasattr(value, "toarray") else value)
        if value is not None and array.dtype.kind in "biufO":
            return array.astype(float)
    except (TypeError, ValueError):
        pass
    raise ValueError(f"{name} must be a regular array of real numbers")


def as_vector(value: ArrayLike, name: str, size: int | None = None) -> Vector:
    """A copy of shape (size,); a number counts as a vector of one. Without `size`, any but empty."""
    vector = np.atleast_1d(as_floats(value, name))
    if size is None and (vector.ndim != 1 or vector.size == 0):
        raise ValueError(f"{name} must be a non-empty vector, not of shape {vector.shape}")
    if size is not None and vector.shape != (size,):
        raise ValueError(f"{name} must have shape {(size,)}, not {vector.shape}")
    return vector


def as_matrix(value: ArrayLike, name: str, rows: int | None = None, columns: int | None = None) -> Matrix:
    """A two-dimensional copy; a vector counts as one row."""
    matrix = np.atleast_2d(as_floats(value, name))
    if matrix.ndim != 2 or rows not in (None, matrix.shape[0]) or columns not in (None, matrix.shape[1]):
        wanted = f"({'m' if rows is None else rows}, {'n' if columns is None else columns})"
        raise ValueError(f"{name} must have shape {wanted}, not {np.shape(value)}")
    return matrix


def as_square(value: ArrayLike, name: str, size: int | None = None) -> Matrix:
    matrix = as_matrix(value, name, size, size)
    if matrix.shape[0] != matrix.shape[1] or matrix.size == 0:
        raise ValueError(f"{name} must be a square matrix, not of shape {np.shape(value)}")
    return matrix


def as_symmetric(value: ArrayLike, name: str, size: int | None = None) -> Matrix:
    """(A + Aᵀ)/2, which has the same quadratic form as A."""
    half = as_square(value, name, size) / 2
    return half + half.T


def all_finite(*arrays: Vector | float) -> bool:
    return all(np.isfinite(array).all() for array in arrays)


def require_finite(**arrays: Vector | float) -> None:
    for name, array in arrays.items():
        if not all_finite(array):
            raise ValueError(f"{name} must hold finite numbers")


def require_between(low: float, high: float, **numbers: float) -> None:
    for name, number in numbers.items():
        if not low < number < high:
            raise ValueError(f"{name} must lie strictly between {low} and {high}, not {number}")


def require_limits(tol: float, max_iter: int) -> None:
    if not tol >= 0:
        raise ValueError(f"tol must be zero or more, not {tol}")
    if not 0 <= max_iter < math.inf:
        raise ValueError(f"max_iter must be finite and zero or more, not {max_iter}")


def norm(vector: Vector) -> float:
    """The Euclidean norm, also where the sum of squares would overflow or underflow."""
    square = float(np.vdot(vector, vector))
    if 1e-280 < square < 1e280:
        return math.sqrt(square)
    return float(np.hypot.reduce(np.ravel(vector), initial=0.0))
