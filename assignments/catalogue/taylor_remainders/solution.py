"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def taylor_remainders(
    f: Callable[[Array], float], grad: Field, hess: Field, x: Array, d: Array
) -> tuple[float, float]:
    first = float(f(x + d) - f(x) - grad(x) @ d)
    return first, first - float(d @ hess(x) @ d) / 2
