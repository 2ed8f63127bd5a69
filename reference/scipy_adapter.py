"""The solvers as a `method=` of `scipy.optimize.minimize`."""

import inspect
import warnings
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import OptimizeResult, OptimizeWarning
from scipy.sparse import issparse
from scipy.sparse.linalg import LinearOperator

from reference.calculus.derivatives import STEP, central_difference, numerical_gradient, numerical_hessian
from reference.frame.arrays import as_square, as_vector, norm
from reference.frame.point import Point
from reference.frame.result import Counts, Result, Status
from reference.frame.stopping import small_gradient
from reference.problems.base import Matrix, Problem, Vector
from reference.unconstrained.gradient import optimal_step
from reference.unconstrained.newton import inexact_newton, newton, newton_line_search
from reference.unconstrained.nonlinear_cg import fletcher_reeves, polak_ribiere
from reference.unconstrained.quasi_newton import QuasiNewtonResult, bfgs, dfp, psb
from reference.unconstrained.trust_region import trust_region

DEFAULT_TOL = 1e-6
SCIPY_TOL = 1e-5
DENSE_LIMIT = 50  # above this many variables, a missing Hessian is differenced one product at a time

_SOLVERS: dict[str, Callable[..., Result]] = {
    "bfgs": bfgs,
    "dfp": dfp,
    "psb": psb,
    "optimal-step": optimal_step,
    "fletcher-reeves": lambda problem, x0, **options: fletcher_reeves(
        problem, x0, restart=len(x0) + 1, **options
    ),
    "polak-ribiere": polak_ribiere,
    "newton": lambda problem, x0, **options: newton(problem, x0, stop=small_gradient, **options),
    "newton-line-search": newton_line_search,
    "inexact-newton": inexact_newton,
    "trust-region": trust_region,
}
_CODES = {  # SciPy's, where it has one
    Status.CONVERGED: 0,
    Status.MAX_ITERATIONS: 1,
    Status.STALLED: 2,
    Status.NOT_FINITE: 3,
    Status.SINGULAR: 4,
    Status.UNBOUNDED: 5,
    Status.INTERRUPTED: 99,
}


def scipy_method(name: str) -> Callable[..., OptimizeResult]:
    """A solver for `minimize(f, x0, method=scipy_method("bfgs"))`; docs/reference.md lists the names."""
    key = str(name).lower().replace("_", "-").replace("è", "e")
    if key not in _SOLVERS:
        raise ValueError(f"unknown method {name!r}; choose among {', '.join(_SOLVERS)}")
    return _Method(key)


class _Method:
    """A class and not a closure, so that it can be pickled for worker processes."""

    def __init__(self, name: str) -> None:
        self.__name__ = name

    def __call__(
        self,
        fun: Callable[..., Any],
        x0: ArrayLike,
        args: Any = (),
        jac: Any = None,
        hess: Any = None,
        hessp: Any = None,
        callback: Callable[..., Any] | None = None,
        **options: Any,
    ) -> OptimizeResult:
        start = as_vector(x0, "x0")
        _refuse_constraints(options.pop("bounds", None), options.pop("constraints", None))
        tol, gtol, maxiter = (options.pop(key, None) for key in ("tol", "gtol", "maxiter"))
        tol = tol if gtol is None else gtol
        return_all = bool(options.pop("return_all", False))
        if unknown := [key for key, value in options.items() if key != "disp" and value is not None]:
            warnings.warn(f"Unknown solver options: {', '.join(unknown)}", OptimizeWarning, stacklevel=3)
        objective = _Objective(fun, args if isinstance(args, tuple) else (args,), jac, hess, hessp)
        result = _SOLVERS[self.__name__](
            objective.problem(len(start)),
            start,
            tol=DEFAULT_TOL if tol is None else tol,
            max_iter=max(1000, 200 * len(start)) if maxiter is None else min(maxiter, 10**9),
            callback=_adapted(callback),
            keep_iterates=return_all,
        )
        answer = _converted(result, objective.counts, SCIPY_TOL if tol is None else tol)
        if isinstance(result, QuasiNewtonResult):
            answer["hess_inv"] = result.matrix if self.__name__ == "bfgs" else np.linalg.pinv(result.matrix)
        if return_all:
            answer["allvecs"] = list(result.iterates)
        return answer


def _refuse_constraints(bounds: Any, constraints: Any) -> None:
    if bounds is not None or constraints:
        raise ValueError(
            "these methods take neither bounds nor constraints; see active_set_qp and quadratic_penalty"
        )


def _adapted(callback: Callable[..., Any] | None) -> Callable[[Point], object] | None:
    """As in SciPy, the name of the callback's parameter says what it wants."""
    if callback is None:
        return None
    try:
        parameters = set(inspect.signature(callback).parameters)
    except (TypeError, ValueError):  # some built-in functions have no signature
        parameters = set()
    if parameters == {"intermediate_result"}:
        return lambda point: callback(intermediate_result=OptimizeResult(x=point.x.copy(), fun=point.value))
    return lambda point: callback(point.x.copy())


def _converted(result: Result, counts: Counts, scipy_tol: float) -> OptimizeResult:
    if result.status is Status.STALLED and np.abs(result.gradient).max() <= scipy_tol:
        result = replace(result, status=Status.CONVERGED)  # SciPy's own test, which is looser, is met
    return OptimizeResult(
        x=result.x.copy(),
        fun=result.value,
        jac=result.gradient,
        success=result.converged,
        status=_CODES[result.status],
        message=result.message,
        nit=result.iterations,
        nfev=counts.f,
        njev=counts.gradient,
        nhev=counts.hessian,
    )


class _Objective:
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
