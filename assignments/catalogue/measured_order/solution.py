"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def measured_order(errors: Array) -> float:
    a, b, c = errors[-3:]
    return float(np.log(c / b) / np.log(b / a))
