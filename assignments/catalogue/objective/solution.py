"""The master solution."""

from typing import Any

import numpy as np


def J(X: Any) -> Any:
    x1, x2 = X
    value = x1**2 + 1.5 * x2**2 - 5 * np.sin(2 * x1 + x2) + 5 * np.sin(x1 - x2)
    return np.float64(value)
