"""What depends on J, worked out once: the public cases, and the solutions' formulas."""

import re
from functools import cache
from typing import Any

import numpy as np

from grader.author import InputError, Parameters
from reference import adaptive_step, critical_point_kind, fixed_step, newton
from reference.problems.base import Matrix, Problem, Vector
from reference.problems.formula import from_formula
from reference.problems.tp3 import FORMULA

from .hidden_draws import spread
from .sheet import variables

_BOXES = (4, 2, 1.5, 1)  # tried in turn, for a lab that gives none
_SLOWEST = 600  # fixed steps to converge
_LONGEST_DERIVED = 400  # characters of a formula whose derivatives are still written out
_COMPLEX_STEPS = """

def _by_complex_steps(order, X):
    def terms({names}):
        return 0 * x1 + {formula}

    def slopes(columns):
        return terms(*(columns[:, None] + 1e-30j * np.eye(len(columns))[:, :, None])).imag * 1e30

    if order == 0:
        return terms(*X)
    x, steps = np.reshape(X, (-1, 1)), 1e-5 * np.eye(np.size(X))
    return slopes(x)[:, 0] if order == 1 else (slopes(x + steps) - slopes(x - steps)) / 2e-5
"""


class _Unsuitable(InputError):
    def __init__(self, reason: str) -> None:
        super().__init__(f"change the key `parameters.J`, or `parameters.box`: {reason}")
        self.reason = reason


def prepare(parameters: Parameters) -> dict[str, Any]:
    """Plain data, so that the student kit can hold it in place of the reference."""
    if "n" in parameters:
        return _for_any_problem(parameters)
    box = parameters["box"]
    if not isinstance(box, int | float) or not 0.5 <= box <= 100:
        raise InputError("change the key `parameters.box`: it must be a number from 0.5 to 100")
    return _cases(_read(str(parameters["J"]), 2, "parameters.J"), 2, box)


def _read(text: str, size: int, key: str) -> Problem:
    try:
        return from_formula(text, variables(size))
    except ValueError as error:
        raise InputError(f"change the key `{key}`: {error}") from None


def _for_any_problem(parameters: Parameters) -> dict[str, Any]:
    """From `[problem]`: a function that does not suit the methods' checks is given a stand-in."""
    size, boxes = parameters["n"], [parameters["box"]] if parameters["box"] else _BOXES
    if size < 2:
        raise InputError("change the key `problem.f`: these descent methods need two variables or more")
    problem, reach = _read(parameters["J"], size, "problem.f"), max(_BOXES[0], *boxes)
    if not all(np.isfinite([problem.f(x), *problem.hessian(x).flat]).all() for x in _grid(reach, 21, size)):
        raise InputError(
            f"change the key `problem.f`: it must be twice differentiable on [-{reach}, {reach}]"
        )
    reason = ""
    for box in boxes if parameters["is_stated"] else ():
        try:
            return _cases(problem, size, box) | {"box": box}
        except _Unsuitable as error:
            reason = reason or error.reason
    own = parameters["own_problem"]
    added = {"box": _BOXES[0], "stand_in": own, "opening": _opening(problem, size) if reason else {}}
    advice = f"past their first steps, the methods are checked on a problem of their own, since {reason}"
    return _cases(_read(own, size, "problem"), size, _BOXES[0]) | added | {"advice": advice * bool(reason)}


def _opening(problem: Problem, size: int) -> dict[str, Any]:
    """A start from which a safeguard would leave both methods' first steps alone."""
    for start in _around(np.zeros(size), (1.4, 0.6)) + _around(np.ones(size), (0.3, 0.05)):
        curvatures, slope = np.linalg.eigvalsh(problem.hessian(start)), problem.gradient(start)
        if curvatures[0] > 1e-4 * curvatures[-1] > 0 and np.linalg.norm(slope) > 1e-2:
            step = float(f"{0.2 / curvatures[-1]:.1g}")
            ends = (start - step * slope, start - np.linalg.solve(problem.hessian(start), slope))
            if all(problem.f(end) < problem.f(start) for end in ends):
                return {"start": start.tolist(), "step": step}
    return {}


def _grid(reach: float, count: int, size: int) -> Matrix:
    return spread(np.linspace(-reach, reach, count), size)


def _cases(problem: Problem, size: int, box: float) -> dict[str, Any]:
    with np.errstate(all="ignore"):
        step = _safe_step(problem, size, box)
        minimum = _lowest_minimum(problem, size, box, step)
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


def _safe_step(problem: Problem, size: int, box: float) -> float:
    """About 1/L, with L the largest curvature in the box: J then falls at every step."""
    hessians = np.array([problem.hessian(point) for point in _grid(box, 21, size)])
    if not np.isfinite(hessians).all():
        raise _Unsuitable("J must be twice differentiable everywhere in the box")
    if np.allclose(hessians, hessians[0]):
        raise _Unsuitable("J is quadratic, so Newton's method would have nothing to show")
    return float(f"{0.85 / np.abs(np.linalg.eigvalsh(hessians)).max():.1g}")


def _lowest_minimum(problem: Problem, size: int, box: float, step: float) -> Vector:
    minima = []
    for start in _grid(0.8 * box, 4, size) + 0.03:
        rough = adaptive_step(problem, start, step, tol=1e-4, max_iter=_SLOWEST)
        run = newton(problem, rough.x, tol=1e-10, max_iter=10)
        if (
            run.converged
            and critical_point_kind(problem.hessian(run.x)) == "minimum"
            and np.abs(run.x).max() < box
        ):
            minima.append(run.x)
    if not minima:
        raise _Unsuitable("J needs a strict minimum inside the box")
    return min(minima, key=lambda point: round(problem.f(point), 9))


def _around(centre: Vector, radii: tuple[float, ...]) -> list[Vector]:
    angles = np.linspace(0.5, 0.5 + 2 * np.pi, 12, endpoint=False)
    others = np.arange(2, len(centre))
    ways = [np.r_[np.cos(angle), np.sin(angle), 0.6 * np.cos(others * angle + others)] for angle in angles]
    return [np.round(centre + radius * way / np.linalg.norm(way), 2) for radius in radii for way in ways]


def _tells_methods_apart(problem: Problem, point: Vector) -> bool:
    """There, the gradient is along no axis and Newton's step is not along the gradient."""
    slope, hessian = problem.gradient(point), problem.hessian(point)
    turned = hessian @ slope
    sine = np.sqrt(1 - (slope @ turned) ** 2 / (slope @ slope * (turned @ turned)))
    is_unit = abs(np.log(np.linalg.norm(slope))) < 0.1  # would hide a normalised direction
    return bool(
        np.abs(slope[:2]).min() > 0.15 * np.abs(slope).max()
        and sine > 0.1
        and point[:10].all()
        and not is_unit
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
    raise _Unsuitable(f"J is too badly conditioned: a safe fixed step needs over {_SLOWEST} iterations")


def _newton_start(problem: Problem, minimum: Vector) -> Vector:
    for point in _around(minimum, (0.3, 0.2, 0.5, 0.1)):
        run = newton(problem, point, tol=1e-9, max_iter=7)
        falls = np.diff([problem.f(each) for each in run.iterates[:4]]) < 0
        convex = all(np.linalg.eigvalsh(problem.hessian(each))[0] > 0 for each in run.iterates)
        is_steady = run.converged and run.iterations >= 4 and convex and falls.all()
        if is_steady and np.allclose(run.x, minimum) and _tells_methods_apart(problem, point):
            return point
    raise _Unsuitable("Newton's method must take 4 to 7 steps from some point near the lowest minimum")


def adapt(source: str, parameters: Parameters) -> str:
    """Puts another J, and its derivatives, into a solution written for the usual one."""
    size = parameters.get("n", 2)
    if "".join(parameters["J"].replace("**", "^").split()) == "".join(FORMULA.split()) and size == 2:
        return source
    if not re.search(r"(?m)^ +(value|d1|d11) = ", source):
        return source
    if size > 2 or len(parameters["J"]) > _LONGEST_DERIVED:
        return _with_complex_steps(source, parameters["J"], size)
    import sympy

    names = variables(size)
    symbols = sympy.symbols(names)
    # from_formula has accepted it.
    J = sympy.sympify(parameters["J"].replace("−", "-"), locals=dict(zip(names, symbols, strict=True)))

    @cache
    def derivative(*axes: int) -> Any:
        if not axes:
            return J
        variable, terms = symbols[axes[-1]], sympy.Add.make_args(derivative(*axes[:-1]))
        return sympy.Add(*(term.diff(variable) for term in terms if term.has(variable)))

    def code(*axes: int) -> str:
        printed = str(sympy.printing.numpy.NumPyPrinter().doprint(derivative(*sorted(axes))))
        return f"0 * x1 + {printed.replace('numpy.', 'np.')}"

    for name, axes in {
        "value": (),
        "d1": (0,),
        "d2": (1,),
        "d11": (0, 0),
        "d12": (0, 1),
        "d22": (1, 1),
    }.items():
        source = re.sub(rf"(?m)^( +{name} = ).*$", rf"\g<1>{code(*axes)}", source)
    return source


def _with_complex_steps(source: str, text: str, size: int) -> str:
    """Written out, the derivatives of a long formula would fill megabytes."""
    lines = {
        "value": "_by_complex_steps(0, X)",
        "d1": "(slopes := _by_complex_steps(1, X))[0]",
        "d2": "slopes[1]",
        "d11": "(bends := _by_complex_steps(2, X))[0, 0]",
        "d12": "bends[0, 1]",
        "d22": "bends[1, 1]",
    }
    for name, code in lines.items():
        source = re.sub(rf"(?m)^( +{name} = ).*$", rf"\g<1>{code}", source)
    pair, block = "np.array([d1, d2])", "np.array([[d11, d12], [d12, d22]])"
    source = source.replace("x1, x2 = X", "x1, x2 = X[:2]").replace(pair, f"np.append({pair}, slopes[2:])")
    source = source.replace(f"return {block}", f"bends[:2, :2] = {block}\n    return bends")
    formula = re.sub(r"\b[a-wyz][a-z]+", r"np.\g<0>", text).replace("np.atan", "np.arctan")
    return source + _COMPLEX_STEPS.format(names=", ".join(variables(size)), formula=formula)
