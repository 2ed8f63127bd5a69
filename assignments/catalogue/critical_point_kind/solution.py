"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def critical_point_kind(H: Array) -> str:
    lowest, highest = np.linalg.eigvalsh(H)[[0, -1]]
    if lowest < -1e-8 and highest > 1e-8:
        return "saddle"
    if lowest > 1e-8:
        return "minimum"
    return "maximum" if highest < -1e-8 else "degenerate"
