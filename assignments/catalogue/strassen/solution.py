"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def strassen(A: Array, B: Array, multiply: Callable[[Array, Array], Array], leaf: int = 1) -> Array:
    if len(A) <= leaf:
        return multiply(A, B)

    def product(X: Array, Y: Array) -> Array:
        return strassen(X, Y, multiply, leaf)

    h = len(A) // 2
    A11, A12, A21, A22 = A[:h, :h], A[:h, h:], A[h:, :h], A[h:, h:]
    B11, B12, B21, B22 = B[:h, :h], B[:h, h:], B[h:, :h], B[h:, h:]
    Q1 = product(A11 + A22, B11 + B22)
    Q2 = product(A21 + A22, B11)
    Q3 = product(A11, B12 - B22)
    Q4 = product(A22, B21 - B11)
    Q5 = product(A11 + A12, B22)
    Q6 = product(A21 - A11, B11 + B12)
    Q7 = product(A12 - A22, B21 + B22)
    return np.block([[Q1 + Q4 - Q5 + Q7, Q3 + Q5], [Q2 + Q4, Q1 - Q2 + Q3 + Q6]])
