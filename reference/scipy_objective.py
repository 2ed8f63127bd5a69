"""The functions given to `scipy.optimize.minimize`, as a Problem."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.sparse import issparse
from scipy.sparse.linalg import LinearOperator

from reference.calculus.derivatives import STEP, central_difference, numerical_gradient, numerical_hessian
from reference.frame.arrays import as_square, norm
from reference.frame.result import Counts
from reference.problems.base import Matrix, Problem, Vector

DENSE_LIMIT = 50  # above this many variables, a missing Hessian is differenced one product at a time


class Objective:
    """The caller's functions, counted, with differences in place of those that are missing."""

    def __init__(
        self, fun: Callable[..., Any], args: tuple[Any, ...], jac: Any, hess: Any, hessp: Any
    ) -> None:
        self.fun, self.args, self.jac, self.hess, self.hessp = fun, args, jac, hess, hessp
        self.counts = Counts()
        self._kept: dict[bytes, Any] = {}

    def problem(self, n: int) -> Problem:
        by_differences = not callable(self.hess) and not callable(self.hessp) and n <= DENSE_LIMIT
        product = None if by_differences else self.product
        return Problem("objective", self.value, self.gradient, self.hessian, hessian_product=product)

    def value(self, x: Vector) -> Any:
        self.counts.f += 1
        value = self.fun(x, *self.args)
        return value[0] if self.jac is True else value

    def gradient(self, x: Vector) -> Vector:
        self.counts.gradient += 1
        if self.jac is True:  # only in a direct call: `minimize` splits such a function itself
            self.counts.f += 1
            return np.ravel(self.fun(x, *self.args)[1])
        if callable(self.jac):
            return np.ravel(self.jac(x, *self.args))
        return numerical_gradient(self.value, x, typical=0.01)

    def hessian(self, x: Vector) -> Matrix:
        if callable(self.hess) and not isinstance(self._given_hessian(x), LinearOperator):
            return as_square(self._given_hessian(x), "the Hessian", len(x))
        if callable(self.hess) or callable(self.hessp):
            return np.array([self.product(x.copy(), axis) for axis in np.eye(len(x))])
        return numerical_hessian(self.gradient, x, typical=0.01 if callable(self.jac) else 1.0)

    def product(self, x: Vector, v: Vector) -> Vector:
        if callable(self.hess):
            return np.ravel(self._given_hessian(x) @ v)
        if callable(self.hessp):
            self.counts.hessian += 1
            return np.array(self.hessp(x, v, *self.args)).ravel()
        return central_difference(self.gradient, x, v, STEP * max(1.0, norm(x)) / (norm(v) or 1.0))

    def _given_hessian(self, x: Vector) -> Any:
        if (key := x.tobytes()) not in self._kept:
            self.counts.hessian += 1
            H = self.hess(x.copy(), *self.args)
            lazy = issparse(H) or isinstance(H, LinearOperator)
            self._kept = {key: H if lazy else as_square(H, "the Hessian", len(x))}
        return self._kept[key]
