"""The master solution."""

from typing import Any

import numpy as np


def grad_J(X: Any) -> Any:
    x1, x2 = X
    d1 = 2 * x1 - 10 * np.cos(2 * x1 + x2) + 5 * np.cos(x1 - x2)
    d2 = 3 * x2 - 5 * np.cos(2 * x1 + x2) - 5 * np.cos(x1 - x2)
    return np.array([d1, d2])
