"""The QR factors of the working constraints, updated in O(n²) when one comes or goes."""

import numpy as np
from scipy.linalg import qr_delete, qr_insert, solve_triangular

from reference.problems.base import Matrix, Vector


class WorkingFactors:
    """Of the rows of A followed by the working rows of C, which must be independent."""

    def __init__(self, A: Matrix, C: Matrix) -> None:
        self._equalities, self._C = len(A), C
        self._working: list[int] = []
        self._Q, self._R = np.linalg.qr(A.T, mode="complete")

    def follow(self, working: list[int]) -> list[int]:
        """Update to this working set; return it in the order of the factors."""
        for row in set(self._working) - set(working):
            position = self._equalities + self._working.index(row)
            self._Q, self._R = qr_delete(self._Q, self._R, position, which="col", check_finite=False)
            self._working.remove(row)
        for row in sorted(set(working) - set(self._working)):
            end = self._R.shape[1]
            self._Q, self._R = qr_insert(self._Q, self._R, self._C[row], end, which="col", check_finite=False)
            self._working.append(row)
        return list(self._working)

    @property
    def null_space(self) -> Matrix:
        return np.asarray(self._Q[:, self._R.shape[1] :])

    def weights(self, v: Vector) -> Vector:
        """The combination of the rows that is closest to v."""
        k = self._R.shape[1]
        return (
            np.asarray(solve_triangular(self._R[:k], v @ self._Q[:, :k], check_finite=False)) if k else v[:0]
        )

    def shortest_solution(self, sides: Vector) -> Vector:
        """The shortest d with rows·d = sides."""
        k = len(sides)
        return np.asarray(
            self._Q[:, :k] @ solve_triangular(self._R[:k], sides, trans="T", check_finite=False)
        )
