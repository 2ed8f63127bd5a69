"""The master solution."""

from typing import Any

import numpy as np


def hess_J(X: Any) -> Any:
    x1, x2 = X
    d11 = 2 + 20 * np.sin(2 * x1 + x2) - 5 * np.sin(x1 - x2)
    d12 = 10 * np.sin(2 * x1 + x2) + 5 * np.sin(x1 - x2)
    d22 = 3 + 5 * np.sin(2 * x1 + x2) - 5 * np.sin(x1 - x2)
    return np.array([[d11, d12], [d12, d22]])
