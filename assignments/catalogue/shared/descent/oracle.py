"""What depends on J, worked out once: the public cases, and the solutions' formulas."""

import re
from itertools import product
from typing import Any

import numpy as np

from grader.author import InputError, Parameters
from reference import adaptive_step, critical_point_kind, fixed_step, newton
from reference.problems.base import Problem, Vector
from reference.problems.formula import from_formula
from reference.problems.tp3 import FORMULA

_SLOWEST = 600  # fixed steps to converge


def prepare(parameters: Parameters) -> dict[str, Any]:
    """Plain data, so that the student kit can hold it in place of the reference."""
    box = parameters["box"]
    if not isinstance(box, int | float) or not 0.5 <= box <= 100:
        raise InputError("change the key `parameters.box`: it must be a number from 0.5 to 100")
    try:
        problem = from_formula(str(parameters["J"]), ("x1", "x2"))
    except ValueError as error:
        raise InputError(f"change the key `parameters.J`: {error}") from None
    with np.errstate(all="ignore"):
        step = _safe_step(problem, box)
        minimum = _lowest_minimum(problem, box, step)
        start, near = _start(problem, minimum, step), _newton_start(problem, minimum)
    descent = fixed_step(problem, start, step, tol=1e-7, max_iter=_SLOWEST)
    return {
        "step": step,
        "cap": max(150, 4 * descent.iterations),
        "minimum": minimum.tolist(),
        "start": start.tolist(),
        "near": near.tolist(),
        "descent": descent.iterates.tolist(),
        "newton": newton(problem, near, tol=1e-7, max_iter=20).iterates.tolist(),
    }


def _unsuitable(reason: str) -> InputError:
    return InputError(f"change the key `parameters.J`, or `parameters.box`: {reason}")


def _safe_step(problem: Problem, box: float) -> float:
    """About 1/L, with L the largest curvature in the box: J then falls at every step."""
    hessians = np.array(
        [problem.hessian(np.array(point)) for point in product(np.linspace(-box, box, 21), repeat=2)]
    )
    if not np.isfinite(hessians).all():
        raise _unsuitable("J must be twice differentiable everywhere in the box")
    if np.allclose(hessians, hessians[0]):
        raise _unsuitable("J must not be quadratic, or Newton's method would have nothing to show")
    return float(f"{0.85 / np.abs(np.linalg.eigvalsh(hessians)).max():.1g}")


def _lowest_minimum(problem: Problem, box: float, step: float) -> Vector:
    minima = []
    for start in product(np.linspace(-0.8 * box, 0.8 * box, 4) + 0.03, repeat=2):
        rough = adaptive_step(problem, start, step, tol=1e-4, max_iter=_SLOWEST)
        run = newton(problem, rough.x, tol=1e-10, max_iter=10)
        if (
            run.converged
            and critical_point_kind(problem.hessian(run.x)) == "minimum"
            and np.abs(run.x).max() < box
        ):
            minima.append(run.x)
    if not minima:
        raise _unsuitable("J needs a strict minimum inside the box")
    return min(minima, key=lambda point: round(problem.f(point), 9))


def _around(centre: Vector, radii: tuple[float, ...]) -> list[Vector]:
    angles = np.linspace(0.5, 0.5 + 2 * np.pi, 12, endpoint=False)
    return [
        np.round(centre + radius * np.array([np.cos(angle), np.sin(angle)]), 2)
        for radius in radii
        for angle in angles
    ]


def _tells_methods_apart(problem: Problem, point: Vector) -> bool:
    """There, the gradient is along no axis and Newton's step is not along the gradient."""
    slope, hessian = problem.gradient(point), problem.hessian(point)
    turned = hessian @ slope
    sine = abs(slope[0] * turned[1] - slope[1] * turned[0]) / (np.linalg.norm(slope) * np.linalg.norm(turned))
    is_unit = abs(np.log(np.linalg.norm(slope))) < 0.1  # would hide a normalised direction
    return bool(
        np.abs(slope).min() > 0.15 * np.abs(slope).max() and sine > 0.1 and point.all() and not is_unit
    )


def _start(problem: Problem, minimum: Vector, step: float) -> Vector:
    """Best where the Hessian is indefinite: there, a hybrid method cannot begin with Newton's step."""
    candidates = [
        point for point in _around(minimum, (1.4, 1.0, 0.6)) if _tells_methods_apart(problem, point)
    ]
    for point in sorted(
        candidates, key=lambda point: bool(np.linalg.eigvalsh(problem.hessian(point))[0] > -0.5)
    ):
        run = fixed_step(problem, point, step, tol=1e-7, max_iter=_SLOWEST)
        if run.converged and np.allclose(run.x, minimum, atol=1e-3):
            return point
    raise _unsuitable(f"J is too badly conditioned: a safe fixed step needs over {_SLOWEST} iterations")


def _newton_start(problem: Problem, minimum: Vector) -> Vector:
    for point in _around(minimum, (0.3, 0.2, 0.5, 0.1)):
        run = newton(problem, point, tol=1e-9, max_iter=7)
        falls = np.diff([problem.f(each) for each in run.iterates[:4]]) < 0
        convex = all(np.linalg.eigvalsh(problem.hessian(each))[0] > 0 for each in run.iterates)
        is_steady = run.converged and run.iterations >= 4 and convex and falls.all()
        if is_steady and np.allclose(run.x, minimum) and _tells_methods_apart(problem, point):
            return point
    raise _unsuitable("Newton's method must take 4 to 7 steps from some point near the lowest minimum")


def adapt(source: str, parameters: Parameters) -> str:
    """Puts another J, and its derivatives, into a solution written for the usual one."""
    if "".join(parameters["J"].split()) == "".join(FORMULA.split()):
        return source
    import sympy

    x1, x2 = sympy.symbols("x1 x2")
    J = sympy.sympify(parameters["J"], locals={"x1": x1, "x2": x2})  # from_formula has accepted it
    orders = {"value": (), "d1": (x1,), "d2": (x2,), "d11": (x1, x1), "d12": (x1, x2), "d22": (x2, x2)}
    for name, variables in orders.items():
        code = sympy.printing.numpy.NumPyPrinter().doprint(sympy.diff(J, *variables) if variables else J)
        source = re.sub(rf"(?m)^( +{name} = ).*$", rf"\g<1>0 * x1 + {code.replace('numpy.', 'np.')}", source)
    return source
