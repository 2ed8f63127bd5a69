"""A function to minimise, with its derivatives and what is known of its solution."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Vector: TypeAlias = NDArray[np.float64]
Matrix: TypeAlias = NDArray[np.float64]


def _missing_hessian(x: Vector) -> Matrix:
    raise ValueError("this method needs a Hessian: give the Problem one")


@dataclass(frozen=True, eq=False)
class Problem:
    """min f(x) over Rⁿ.

    `f_on_arrays` is f again, taking one NumPy array for each variable. `hessian_product(x, v)` is ∇²f(x) v,
    for the methods that need no more of the Hessian.
    """

    name: str
    f: Callable[[Vector], float]
    gradient: Callable[[Vector], Vector]
    hessian: Callable[[Vector], Matrix] = _missing_hessian
    start: Vector | None = None
    minimiser: Vector | None = None
    minimum: float | None = None
    f_on_arrays: Callable[..., Matrix] | None = None
    hessian_product: Callable[[Vector, Vector], Vector] | None = None

    def on_grid(self, *coordinates: ArrayLike) -> Matrix:
        """f at many points, as in `problem.on_grid(*np.meshgrid(xs, ys))`."""
        arrays = np.broadcast_arrays(*(np.asarray(c, dtype=float) for c in coordinates))
        with np.errstate(all="ignore"):
            if self.f_on_arrays is not None:
                return np.array(np.broadcast_to(self.f_on_arrays(*arrays), arrays[0].shape))
            points = np.stack(arrays, axis=-1).reshape(-1, len(arrays))
            return np.array([self.f(x) for x in points], dtype=float).reshape(arrays[0].shape)
