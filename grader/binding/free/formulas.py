"""Finds which of the student's functions are the objective and its derivatives, right or wrong."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from grader.binding.exact import Asker, read_reply
from grader.binding.free.probes import Array, Probes
from grader.binding.free.trace import Trace
from grader.binding.free.usage import uses_in
from grader.binding.free.vocabulary import DRAWING, MINIMISERS, means, plain_name
from grader.binding.inventory import Candidate, Inventory, Parameter
from grader.binding.syntax import is_stub
from grader.sandbox.protocol.contract import Failure, Reply
from reference.problems.base import Problem

F, G, H = ("f",), ("g1", "g2"), ("h11", "h12", "h21", "h22")
_ALL = (*F, *G, *H)
_PATTERNS = (
    *((name,) for name in ("f", "g1", "g2", "h11", "h12", "h22")),
    *(G, H, F + G, G + F, G + H, F + G + H),
    *(("h11", "h12", "h22"), ("h11", "h22", "h12"), ("h11", "h12"), ("h21", "h22"), ("h11", "h22")),
)
_FORMS = ("array", "column", "list", "matrix", "row")
_POINTS = (
    (0.37, -0.81),
    (-1.23, 0.59),
    (1.71, 1.13),
    (-0.62, -1.47),
    (0.93, 1.89),
    (-1.88, 1.31),
    (1.29, -1.66),
    (0.11, 0.43),
)
ACCURACY = 2e-4  # finite differences pass; no slip in a formula does
CLOSE = 0.75  # the likeness of a formula with a slip in it
_BUDGET = 200


@dataclass(frozen=True)
class Formula:
    candidate: Candidate
    roles: tuple[tuple[Parameter, str], ...]
    form: str
    quantities: tuple[str, ...] = ()
    likeness: float = 0.0  # 2 if it is right
    failure: Failure | None = None  # it could not be called at all

    @property
    def order(self) -> int:
        return max("fgh".index(quantity[0]) for quantity in self.quantities)

    def as_redirect(self) -> dict[str, Any]:
        return {"quantities": list(self.quantities), "like": self.candidate.index}


def evaluate(
    asker: Asker, formula: Formula, point: Any, problem: Problem, lower: list[Formula]
) -> tuple[Array | None, Failure | None]:
    """The numbers that it returns. The `lower` formulas that it calls are replaced by the judge's."""
    returned, failure = read_reply(Trace().follow(asker, _job(formula, point, lower), problem, _BUDGET))
    return (None, failure) if failure else (_numbers(returned.value), None)


def evaluate_each(
    asker: Asker, formula: Formula, points: Array, problem: Problem, lower: list[Formula]
) -> Iterator[tuple[Array | None, Failure | None]]:
    """In one message, unless that fails or one call could affect the next."""
    if not formula.candidate.stateful:
        job = {"each": [_job(formula, point, lower) for point in points]}
        answers = Trace().follow(asker, job, problem, _BUDGET * len(points)).value
        if isinstance(answers, list) and len(answers) == len(points):
            results = (read_reply(Reply(answer)) for answer in answers)
            return ((None if failure else _numbers(returned.value), failure) for returned, failure in results)
    return (evaluate(asker, formula, point, problem, lower) for point in points)


def _job(formula: Formula, point: Any, lower: list[Formula]) -> dict[str, Any]:
    x1, x2 = map(float, point)
    values: dict[str, dict[str, Any]] = {
        "point": {"point": [formula.form, [x1, x2]]},
        "x1": {"value": x1},
        "x2": {"value": x2},
        "f": {"formula": {"quantities": ["f"]}},
        "gradient": {"formula": {"quantities": list(G)}},
        "increment": {"value": 1e-5},
        "anything": {"value": 1},
    }
    job = arguments_job([(parameter, values[role]) for parameter, role in formula.roles])
    job["redirects"] = [
        each.as_redirect() for each in lower if each.candidate.index in formula.candidate.reaches
    ]
    return job


def arguments_job(arguments: list[tuple[Parameter, dict[str, Any]]]) -> dict[str, Any]:
    job: dict[str, Any] = {"constructor": {}, "positional": [], "keywords": {}}
    for parameter, description in arguments:
        if parameter.constructor:
            job["constructor"][parameter.name] = description
        elif parameter.kind in ("positional", "many"):
            job["positional"].append(description)
        else:
            job["keywords"][parameter.name] = description
    return job


def _numbers(value: Any) -> Array | None:
    if isinstance(value, dict | list):
        parts = [_numbers(item) for item in (value.values() if isinstance(value, dict) else value)][:9]
        found = [part for part in parts if part is not None]
        return np.concatenate(found) if parts and len(found) == len(parts) else None
    array = np.asarray(value)
    return array.astype(float).ravel() if array.dtype.kind in "iuf" and 0 < array.size < 9 else None


def formulas_of(inventory: Inventory, probes: Probes) -> list[Formula]:
    if "formulas" not in inventory.findings:
        found: list[Formula] = []
        for candidate in sorted(inventory.candidates, key=lambda each: len(each.reaches)):
            if formula := _identify(inventory, candidate, probes.problem, found):
                found.append(formula)
        inventory.findings["formulas"] = found
        inventory.session.reset()
    formulas: list[Formula] = inventory.findings["formulas"]
    return formulas


def _identify(
    inventory: Inventory, candidate: Candidate, problem: Problem, known: list[Formula]
) -> Formula | None:
    roles = _roles(inventory, candidate)
    if roles is None or candidate.names & (DRAWING | MINIMISERS) or is_stub(inventory.definition(candidate)):
        return None
    inner = [each for each in known if each.candidate.index in candidate.reaches]
    asker, fallback, first_failure = Asker(inventory, candidate), None, None
    # The judge's stand-ins take a point in any form, but the inner formulas that they replace may not.
    forms = sorted(_FORMS, key=lambda form: all(form != each.form for each in inner))
    for form in forms if any(role == "point" for _, role in roles) else _FORMS[:1]:
        formula = Formula(candidate, roles, form)
        numbers, failure = evaluate(asker, formula, _POINTS[0], problem, inner)
        first_failure = first_failure or failure
        if failure and failure.kind != "exception":
            break
        if numbers is None:
            continue
        exact = [each for each in _PATTERNS if _matches(numbers, truth(problem, _POINTS[0], each))]
        second = evaluate(asker, formula, _POINTS[1], problem, inner)[0] if exact else None
        if second is not None and _matches(second, truth(problem, _POINTS[1], exact[0])):
            return replace(formula, quantities=exact[0], likeness=2.0)
        fallback = fallback or formula
    if fallback:
        return _as_wrong_formula(asker, fallback, problem, inner)
    named = named_quantities(candidate.name)
    if named and first_failure and not candidate.loops and not inner:
        return Formula(candidate, roles, _FORMS[0], named, failure=first_failure)
    return None


def _as_wrong_formula(
    asker: Asker, formula: Formula, problem: Problem, inner: list[Formula]
) -> Formula | None:
    candidate = formula.candidate
    if means(candidate.name, "helper"):
        return None
    rows = [numbers for numbers, _ in evaluate_each(asker, formula, np.array(_POINTS), problem, inner)]
    found = [row for row in rows if row is not None]
    if len(found) < len(rows) or len({len(row) for row in found}) > 1:
        return None
    table = np.nan_to_num(np.array(found))
    likeness = {
        pattern: _correlation(table, np.array([truth(problem, point, pattern) for point in _POINTS]))
        for pattern in _PATTERNS
        if len(pattern) == table.shape[1]
    }
    if not likeness:
        return None
    best, named = max(likeness, key=likeness.__getitem__), named_quantities(candidate.name)
    if named in likeness and not candidate.loops and likeness[best] < 0.97:
        best = named
    elif likeness[best] < (0.97 if candidate.loops else 0.9 if len(best) == 1 else CLOSE):
        return None
    guess = replace(formula, quantities=best, likeness=likeness[best])
    # One that builds on a whole derivative of its own order is a step or a direction, and no formula.
    if any(each.order >= guess.order and len(each.quantities) >= len(best) for each in inner):
        return None
    return guess


def truth(problem: Problem, point: Any, quantities: tuple[str, ...]) -> Array:
    return _all_quantities(problem, *map(float, point))[[_ALL.index(quantity) for quantity in quantities]]


@lru_cache(maxsize=256)
def _all_quantities(problem: Problem, x1: float, x2: float) -> Array:
    point = np.array([x1, x2])
    return np.array([problem.f(point), *problem.gradient(point), *problem.hessian(point).ravel()])


def _matches(numbers: Array, expected: Array) -> bool:
    return numbers.shape == expected.shape and bool(
        np.abs(numbers - expected).max() < ACCURACY * np.abs(expected).max(initial=10)
    )


def _correlation(table: Array, expected: Array) -> float:
    first, second = (table - table.mean(axis=0)).ravel(), (expected - expected.mean(axis=0)).ravel()
    return float(np.nan_to_num(abs(first @ second) / (np.linalg.norm(first) * np.linalg.norm(second))))


def named_quantities(function: str) -> tuple[str, ...]:
    name = plain_name(function)
    if means(name, "helper"):
        return ()
    for index, variable in enumerate(("(x1|x|1)", "(x2|y|2)")):
        if _is_partial(name, variable):
            return (G[index],)
    meanings = (("hessian", H), ("gradient", G), ("f", F))
    return next((quantities for meaning, quantities in meanings if means(name, meaning)), ())


def _is_partial(name: str, variable: str) -> bool:
    return re.fullmatch(rf"(d[fj]|grad[fj]?|derivee?[fj]?)d?{variable}", name) is not None


def _roles(inventory: Inventory, candidate: Candidate) -> tuple[tuple[Parameter, str], ...] | None:
    """A formula takes a point, and at most a function and an increment besides."""
    own = [each for each in candidate.named_parameters if not each.constructor]
    required = [each for each in own if not each.optional] or own[:2]
    if len(required) > 4:
        return None
    uses = uses_in(inventory, candidate) if len(required) > 1 else {}
    roles = [
        (each, "anything") for each in candidate.named_parameters if each.constructor and not each.optional
    ]
    roles = [(each, "point" if means(each.name, "start") else role) for each, role in roles]
    coordinates: list[Parameter] = []
    for each in required:
        if each.name in uses and "called" in uses[each.name].ways:
            roles.append((each, "gradient" if means(each.name, "gradient") else "f"))
        elif coordinates and means(each.name, "increment"):
            roles.append((each, "increment"))
        else:
            coordinates.append(each)
    coordinates = coordinates or [each for each in candidate.parameters if each.kind == "many"] * 2
    if len(coordinates) not in (1, 2):
        return None
    return (*roles, *zip(coordinates, ("point",) if len(coordinates) == 1 else ("x1", "x2"), strict=True))
