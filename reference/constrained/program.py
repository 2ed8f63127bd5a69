"""A quadratic programme, min ½xᵀHx + gᵀx with Ax = b and Cx ≤ f: read, checked and scaled."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import as_floats, as_matrix, as_symmetric, as_vector
from reference.problems.base import Matrix, Vector


@dataclass(frozen=True, eq=False)
class QuadraticProgram:
    H: Matrix
    g: Vector
    A: Matrix
    b: Vector
    C: Matrix
    f: Vector

    def value(self, x: Vector) -> float:
        return float((0.5 * self.H @ x + self.g) @ x)

    def gradient(self, x: Vector) -> Vector:
        return self.H @ x + self.g


def quadratic_program(
    H: ArrayLike,
    g: ArrayLike,
    *,
    A: ArrayLike | None = None,
    b: ArrayLike | None = None,
    C: ArrayLike | None = None,
    f: ArrayLike | None = None,
) -> QuadraticProgram:
    """Copies of the data in float64. H is symmetrised; constraints that are absent get no rows."""
    linear = as_vector(g, "g")
    n = len(linear)
    return QuadraticProgram(
        as_symmetric(H, "H", n), linear, *_rows(A, b, "A", "b", n), *_rows(C, f, "C", "f", n)
    )


def variable_units(program: QuadraticProgram) -> Vector:
    """Powers of two u such that the columns of the programme in x/u have like sizes.

    A bound on one variable fits any unit, so it has no say.
    """
    rows = np.abs(np.vstack([program.A, program.C]))
    rows = rows[np.count_nonzero(rows, axis=1) > 1]
    sizes = (rows / rows.max(axis=1, keepdims=True)).max(axis=0, initial=0.0)
    curvatures = np.sqrt(np.maximum(np.diag(program.H), 0.0))
    curved = curvatures > 0
    relative = curvatures[curved] / curvatures.max()
    sizes[curved] = np.clip(sizes[curved], relative, np.sqrt(relative))  # where they disagree, meet halfway
    sizes[(sizes == 0) | (sizes > 1 / 64)] = 1.0
    return np.asarray(2.0 ** -np.round(np.log2(np.maximum(sizes, 1e-8))))


def _rows(
    matrix: ArrayLike | None, side: ArrayLike | None, name: str, side_name: str, n: int
) -> tuple[Matrix, Vector]:
    rows = np.empty(0) if matrix is None else as_floats(matrix, name)
    values = np.empty(0) if side is None else as_floats(side, side_name)
    if (rows.size == 0) != (values.size == 0):
        raise ValueError(f"{name} and {side_name} go together: give both or neither")
    if rows.size == 0:
        return np.empty((0, n)), np.empty(0)
    rows = as_matrix(rows, name, columns=n)
    return rows, as_vector(values, side_name, len(rows))
