"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def chain_cost(n: int, m: int, p: int, q: int) -> tuple[int, int]:
    left_first = 2 * n * m * p + 2 * n * p * q
    right_first = 2 * m * p * q + 2 * n * m * q
    return left_first, right_first
