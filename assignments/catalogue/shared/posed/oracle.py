"""Solves the lab's problem once, with SciPy, and measures how hard it is."""

import re
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from grader.author import InputError, Parameters
from grader.author.catalogue import Inapplicable
from reference.problems.base import Vector

from .formulas import Functions, function_of
from .stated import Stated

_OTHER_STARTS, _FAR, _TIGHT = 12, 1e6, 1e-7


def prepare(parameters: Parameters) -> dict[str, Any]:
    stated = _read(parameters)
    with np.errstate(all="ignore"), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        start = _start(stated, parameters.get("posed", {}).get("start"))
        solved: dict[str, Any] = {"start": start}
        none = Functions((), stated.size)
        free = _lowest(stated, start, none, none)
        best = _lowest(stated, start, stated.equalities, stated.inequalities) if stated.kinds else free
        ends = [each for each in (start, free, best) if each is not None]
        curvature = max(np.linalg.norm(stated.J.hessian(x), 2) for x in ends)
        solved["step"] = float(f"{0.9 / (curvature or 1):.2g}")
        solved |= {} if free is None else {"free_minimiser": free}
        solved |= {} if best is None else _at_the_minimum(stated, best)
        solved |= _inside(stated, start)
    return {"solved": {name: np.asarray(value).tolist() for name, value in solved.items()}}


def difficulty(parameters: Parameters) -> list[float]:
    """Figures that must be about the same for two variants of the problem to be equally hard."""
    solved = parameters["solved"]
    # The powers make a count that differs at all differ by much.
    counts = [2.0 ** len(solved), 2.0 ** len(solved.get("active", ()))]
    return [solved["step"], solved.get("condition", 1), *counts]


def adapt(source: str, parameters: Parameters) -> str:
    """Gives the answers that depend on the problem their values."""

    def filled(found: re.Match[str]) -> str:
        if found[1] not in parameters["solved"]:
            raise InputError(f"remove the task that asks for the {found[1]}: none that is unique was found")
        return f"{found[1]} = {parameters['solved'][found[1]]!r}"

    return re.sub(r"(\w+): Any = \.\.\.", filled, source)


def _read(parameters: Parameters) -> Stated:
    posed = parameters.get("posed", {})
    texts = [("residual", each) for each in posed.get("residuals", ())] + [("f", parameters["J"])]
    for key, text in texts + [("constraints", each) for _, each in posed.get("constraints", ())]:
        try:
            function_of(text, parameters.get("n", 2))
        except ValueError as error:
            raise InputError(f"change the key `problem.{key}`: {error}") from None
    return Stated(parameters)


def _start(stated: Stated, given: list[float] | None) -> Vector:
    J, rising = stated.J, np.round(np.linspace(0.6, 1.4, stated.size), 2)
    for x in [np.array(given)] if given else [np.resize([-1.2, 1.0], stated.size), rising, rising / 10]:
        if np.isfinite([J.f(x), *J.hessian(x).flat]).all() and (given or np.abs(J.gradient(x)).max() > 1e-3):
            return x
    raise InputError("give `problem.start` a point at which J is twice differentiable, and not stationary")


def _lowest(stated: Stated, start: Vector, equalities: Functions, inequalities: Functions) -> Vector | None:
    """The best of several local searches, unless one of them runs away."""
    from scipy.optimize import minimize

    J, rng, found = stated.J, np.random.default_rng(0), []
    kinds = (("eq", equalities), ("ineq", inequalities))
    constraints: Any = [
        {"type": kind, "fun": lambda x, g=each: -g.values(x), "jac": lambda x, g=each: -g.jacobian(x)}
        for kind, each in kinds
        if len(each)
    ]

    others = rng.uniform(-3, 3, (0 if _is_convex(stated) else _OTHER_STARTS, stated.size))
    for x in (start, *others):
        scale = max(1.0, float(np.linalg.norm(J.gradient(x))))
        if not np.isfinite([scale, J.f(x)]).all():
            continue
        if constraints:
            search: Any = {
                "method": "SLSQP",
                "constraints": constraints,
                "options": {"maxiter": 500, "ftol": 1e-14},
            }
        else:
            limits = {"gtol": 1e-9 / scale, "maxiter": 400, "max_trust_radius": _FAR}
            search = {"method": "trust-ncg", "hess": _scaled(J.hessian, scale, 0), "options": limits}
            search["callback"] = _stop_a_runaway
        x = minimize(_scaled(J.f, scale, 1e30), x, jac=_scaled(J.gradient, scale, 0), **search).x
        if (point := _polished(stated, x, equalities, inequalities)) is not None:
            found.append((J.f(point), point))
        elif np.abs(x).max() > _FAR and _violation(x, equalities, inequalities) < 1e-3:
            found.append((J.f(x), x))
    if not found:
        return None
    best = min(found, key=lambda each: float(f"{each[0] + 1:.9g}"))[1]
    return np.where(np.abs(best) < 1e-12, 0.0, best) if np.abs(best).max() < _FAR else None


def _stop_a_runaway(x: Vector) -> None:
    if np.abs(x).max() > _FAR:
        raise StopIteration


def _scaled(function: Callable[[Vector], Any], scale: float, outside: float) -> Callable[[Vector], Any]:
    """SciPy wants finite values, and backs out of the domain only if J is large there."""
    return lambda x: np.nan_to_num(function(x) / scale, nan=outside, posinf=outside, neginf=-outside)


def _inside(stated: Stated, start: Vector) -> dict[str, Vector]:
    """A point that meets its linear inequalities strictly, and is in no special position."""
    from scipy.optimize import linprog

    if not len(stated.inequalities) or (rows := stated.inequalities.rows()) is None:
        return {}
    C, d = rows
    if (C @ start < d - 1e-3).all():
        return {"inside": start}
    margins = np.linalg.norm(C, axis=1) * np.random.default_rng(0).uniform(0.5, 1, len(d))
    bounds = [*[(None, None)] * stated.size, (0, 1)]
    deepest = linprog(np.append(np.zeros(stated.size), -1), np.column_stack([C, margins]), d, bounds=bounds).x
    return {} if deepest is None or deepest[-1] < 1e-3 else {"inside": deepest[:-1]}


def _is_convex(stated: Stated) -> bool:
    try:
        stated.quadratic()
    except Inapplicable:
        return False
    return stated.equalities.rows() is not None and stated.inequalities.rows() is not None


def _violation(x: Vector, equalities: Functions, inequalities: Functions) -> float:
    return float(np.max([0, *np.abs(equalities.values(x)), *inequalities.values(x)]))


def _polished(stated: Stated, x: Vector, equalities: Functions, inequalities: Functions) -> Vector | None:
    """By Newton's method on the KKT conditions, if `x` is near a point that meets them."""
    J, rough, active = stated.J, x, Functions((), stated.size)
    active.parts = equalities.parts + [each for each in inequalities.parts if each.f(x) > -1e-6]
    for _ in range(6):
        rows, slope = active.jacobian(x), J.gradient(x)
        if not np.isfinite([*slope, *rows.flat, *J.hessian(x).flat]).all():
            return None
        weights = np.asarray(np.linalg.lstsq(rows.T, -slope)[0], float)
        H = J.hessian(x) + active.hessian(x, weights)
        matrix = np.block([[H, rows.T], [rows, np.zeros((len(rows), len(rows)))]])
        x = x + np.linalg.lstsq(matrix, -np.append(slope, active.values(x)))[0][: len(x)]
    scale = max(1.0, np.abs(H).max())
    is_kkt = np.abs(slope + weights @ rows).max() < _TIGHT * scale
    is_near = np.abs(x - rough).max() < 1e-2 * max(1, np.abs(x).max())
    return x if is_kkt and is_near and _violation(x, equalities, inequalities) < _TIGHT else None


def _at_the_minimum(stated: Stated, x: Vector) -> dict[str, Any]:
    value = stated.J.f(x)
    found: dict[str, Any] = {"minimiser": x, "minimum": 0.0 if abs(value) < 1e-14 else value}
    lowest, highest = np.linalg.eigvalsh(stated.J.hessian(x))[[0, -1]]
    found |= {"condition": highest / lowest} if lowest > 1e-9 * highest > 0 else {}
    parts = {"=": iter(stated.equalities.parts), "<=": iter(stated.inequalities.parts)}
    constraints = [next(parts[kind]) for kind in stated.kinds]
    active = [place for place, each in enumerate(constraints) if each.f(x) > -_TIGHT]
    rows = np.array([constraints[place].gradient(x) for place in active]).reshape(len(active), stated.size)
    if constraints and (not active or np.linalg.matrix_rank(rows, 1e-8) == len(active)):  # they are unique
        multipliers = np.zeros(len(constraints))
        multipliers[active] = np.linalg.lstsq(rows.T, -stated.J.gradient(x))[0]
        found |= {"multipliers": np.where(np.abs(multipliers) < 1e-10, 0.0, multipliers), "active": active}
    return found
