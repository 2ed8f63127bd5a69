"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def polak_ribiere(g_new: Array, g: Array) -> float:
    return float(g_new @ (g_new - g) / (g @ g))
