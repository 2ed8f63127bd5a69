"""The solvers as a `method=` of `scipy.optimize.minimize`."""

import inspect
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import OptimizeResult, OptimizeWarning

from reference.frame.arrays import as_vector, norm
from reference.frame.point import Point
from reference.frame.result import Counts, Result, Status
from reference.frame.stopping import small_gradient
from reference.problems.base import Problem, Vector
from reference.scipy_objective import Objective
from reference.unconstrained.gradient import optimal_step
from reference.unconstrained.limited_memory import lbfgs
from reference.unconstrained.newton import inexact_newton, newton, newton_line_search
from reference.unconstrained.nonlinear_cg import fletcher_reeves, polak_ribiere
from reference.unconstrained.quasi_newton import QuasiNewtonResult, bfgs, dfp, psb
from reference.unconstrained.trust_region import trust_region

DEFAULT_TOL = 1e-6
NEWTON_TOL = 1e-8  # with exact gradients, Newton's methods get two more digits for about one iteration
SCIPY_TOL = 1e-5


def _restarted(solver: Callable[..., Result]) -> Callable[..., Result]:
    return lambda problem, x0, **options: solver(problem, x0, restart=2 * len(x0) + 1, **options)


def _trust_region(problem: Problem, x0: Vector, **options: Any) -> Result:
    """A radius of 1 would be lost in rounding beside a huge x0."""
    return trust_region(problem, x0, radius=max(1.0, 1e-6 * norm(np.nan_to_num(x0) / len(x0))), **options)


_SOLVERS: dict[str, Callable[..., Result]] = {
    "bfgs": bfgs,
    "l-bfgs": lbfgs,
    "dfp": dfp,
    "psb": psb,
    "optimal-step": optimal_step,
    "fletcher-reeves": _restarted(fletcher_reeves),
    "polak-ribiere": _restarted(polak_ribiere),
    "newton": partial(newton, stop=small_gradient),
    "newton-line-search": newton_line_search,
    "inexact-newton": inexact_newton,
    "trust-region": _trust_region,
}
_NEWTON_METHODS = {"newton", "newton-line-search", "inexact-newton", "trust-region"}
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
        objective = Objective(fun, args if isinstance(args, tuple) else (args,), jac, hess, hessp)
        default_tol = NEWTON_TOL if callable(jac) and self.__name__ in _NEWTON_METHODS else DEFAULT_TOL
        result = _SOLVERS[self.__name__](
            objective.problem(len(start)),
            start,
            tol=default_tol if tol is None else tol,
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
        return lambda point: callback(intermediate_result=_scipy_result(x=point.x.copy(), fun=point.value))
    return lambda point: callback(point.x.copy())


def _scipy_result(**fields: Any) -> OptimizeResult:
    result = OptimizeResult()
    result.update(fields)
    return result


def _converted(result: Result, counts: Counts, scipy_tol: float) -> OptimizeResult:
    cut_short = result.status in (Status.STALLED, Status.MAX_ITERATIONS)
    if cut_short and np.abs(result.gradient).max() <= scipy_tol and np.isfinite(result.value):
        result = replace(result, status=Status.CONVERGED)  # SciPy's own test, which is looser, is met
    return _scipy_result(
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
