"""Evaluations and CPU time of the reference solvers beside SciPy's, on the zero-residual MGH problems.

python benchmarks/reference_vs_scipy.py [--details] [--tol TOL] [--scale FACTOR] [METHOD...]
"""

import argparse
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass, replace
from statistics import geometric_mean
from typing import Any

import numpy as np
import scipy.optimize

import reference
from reference.problems.base import Vector
from reference.problems.mgh import zero_residual_problems
from reference.problems.residuals import LeastSquares

SOLVED = 1e-8  # on the sum of squares, 2F
MAX_ITER = 5000
LIKE_METHODS = {
    "bfgs": "BFGS",
    "l-bfgs": "L-BFGS-B",
    "dfp": "BFGS",
    "psb": "BFGS",
    "polak-ribiere": "CG",
    "fletcher-reeves": "CG",
    "newton-line-search": "Newton-CG",
    "inexact-newton": "Newton-CG",
    "trust-region": "trust-ncg",
    "gauss-newton-line-search": "trf",
    "gauss-newton-trust-region": "trf",
    "levenberg-marquardt": "lm",
}


@dataclass(frozen=True)
class Run:
    solved: bool
    evaluations: int
    seconds: float


def solve(method: str, problem: LeastSquares, x0: Vector, tol: float) -> Any:
    if method.startswith(("gauss-newton", "levenberg")):
        return getattr(reference, method.replace("-", "_"))(problem, x0, tol=tol, max_iter=MAX_ITER).x
    if method in ("trf", "lm"):
        fit: Any = scipy.optimize.least_squares
        limits = {"gtol": tol, "xtol": 1e-15, "ftol": 1e-15, "max_nfev": MAX_ITER}
        return fit(problem.residual, x0, problem.jacobian, method=method, **limits).x
    minimize: Any = scipy.optimize.minimize
    chosen = reference.scipy_method(method) if method in LIKE_METHODS else method
    hessian = None if method in ("BFGS", "L-BFGS-B", "CG") else problem.hessian
    options = {"maxiter": MAX_ITER} | ({"ftol": 0} if method == "L-BFGS-B" else {})  # stop on the gradient
    return minimize(
        problem.f, x0, jac=problem.gradient, hess=hessian, method=chosen, tol=tol, options=options
    ).x


def measure(method: str, problem: LeastSquares, tol: float, scale: float) -> Run:
    """Calls are counted from outside, so that no solver's own account is relied on."""
    calls = 0

    def counted(function: Callable[[Vector], Any]) -> Callable[[Vector], Any]:
        def wrapper(x: Vector) -> Any:
            nonlocal calls
            calls += 1
            return function(x)

        return wrapper

    functions: dict[str, Any] = {
        name: counted(getattr(problem, name)) for name in ("f", "gradient", "hessian", "residual", "jacobian")
    }
    start = time.process_time()
    try:
        x = solve(method, replace(problem, **functions), scale * np.asarray(problem.start), tol)
    except ValueError:  # SciPy refuses to go on from a NaN
        return Run(False, calls, time.process_time() - start)
    return Run(2 * problem.f(x) < SOLVED, calls, time.process_time() - start)


def summary(method: str, pairs: dict[str, tuple[Run, Run]]) -> str:
    both = [(ours, theirs) for ours, theirs in pairs.values() if ours.solved and theirs.solved]
    cells = [
        f"`{method}`",
        f"`{LIKE_METHODS[method]}`",
        f"{sum(ours.solved for ours, _ in pairs.values())} / {sum(run.solved for _, run in pairs.values())}",
        f"{geometric_mean(ours.evaluations / theirs.evaluations for ours, theirs in both):.2f}",
        f"{geometric_mean(ours.seconds / theirs.seconds for ours, theirs in both):.1f}",
        ", ".join(name for name, (ours, theirs) in pairs.items() if theirs.solved and not ours.solved)
        or "none",
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("methods", nargs="*", default=list(LIKE_METHODS), metavar="METHOD")
    parser.add_argument("--details", action="store_true", help="one line for each problem too")
    parser.add_argument("--tol", type=float, default=1e-8, help="given to both solvers")
    parser.add_argument("--scale", type=float, default=1.0, help="multiplies the standard starts")
    arguments = parser.parse_args()
    if unknown := set(arguments.methods) - set(LIKE_METHODS):
        parser.error(f"unknown method {unknown.pop()}; choose among {', '.join(LIKE_METHODS)}")
    warnings.simplefilter("ignore")
    problems = zero_residual_problems()
    print("| Method | SciPy's | Solved, ours / SciPy's | Evaluations | CPU time | Solved by SciPy only |")
    print("|---|---|---|---|---|---|")
    for method in arguments.methods:
        measure(method, problems["beale"], arguments.tol, 1.0)  # pays for the imports
        pairs = {
            name: (
                measure(method, problem, arguments.tol, arguments.scale),
                measure(LIKE_METHODS[method], problem, arguments.tol, arguments.scale),
            )
            for name, problem in problems.items()
        }
        print(summary(method, pairs))
        if arguments.details:
            for name, runs in pairs.items():
                print(
                    f"    {name:28}",
                    *(f"{run.evaluations:7} {'solved' if run.solved else 'failed'}" for run in runs),
                )


if __name__ == "__main__":
    main()
