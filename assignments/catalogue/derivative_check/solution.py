"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def derivative_check(f: Callable[[Array], float], grad: Field, x: Array, h: float) -> float:
    differences = np.array([(f(x + h * e) - f(x - h * e)) / (2 * h) for e in np.eye(len(x))])
    return float(np.linalg.norm(differences - grad(x)))
