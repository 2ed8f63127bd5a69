"""Finds the student's own functions of a point: their objective and its derivatives, right or wrong."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from grader.binding.calling import Asker, Description, arguments_job, read_reply
from grader.binding.candidates.inventory import Candidate, Inventory, Parameter
from grader.binding.candidates.quantities import (
    FIELDS,
    Quantities,
    Quantity,
    entries,
    named_quantities,
    patterns,
    points,
    trace_of,
    truth,
)
from grader.binding.candidates.syntax import is_stub, walk
from grader.binding.candidates.usage import uses_in
from grader.binding.candidates.vocabulary import DRAWING, MINIMISERS, means
from grader.sandbox.protocol.contract import Failure, Reply
from reference.problems.base import Problem, Vector

_FORMS = ("array", "column", "list", "row")
ACCURACY = 2e-4  # finite differences pass; no slip in a formula does
# Likeness is a correlation with the lab's function, and `RIGHT` where the two agree.
RIGHT, CERTAIN, _SINGLE_NUMBER, CLOSE = 2.0, 0.97, 0.9, 0.75
_BUDGET, _MOST_NUMBERS = 200, 10_200  # a value, a gradient and a Hessian in 100 variables

Numbers = tuple[Vector | None, Failure | None]


@dataclass(frozen=True)
class Formula:
    candidate: Candidate
    roles: tuple[tuple[Parameter, str], ...]  # "point", an axis, a field, "increment", "own" or "anything"
    form: str
    quantities: Quantities = ()
    likeness: float = 0.0
    sign: int = 1  # -1 if it gives the opposite
    failure: Failure | None = None  # it could not be called at all

    @property
    def order(self) -> int:
        return max(quantity.order for quantity in self.quantities)

    @property
    def point_place(self) -> int:
        """How many of its arguments come before the point."""
        own = [each for each in self.candidate.named_parameters if not each.constructor]
        first = next((each for each, role in self.roles if role in ("point", "0")), None)
        return own.index(first) if first in own else 0


class FormulaCaller:
    """The `lower` formulas that it calls are replaced by the judge's."""

    def __init__(
        self, inventory: Inventory, formula: Formula, problem: Problem | None, lower: list[Formula]
    ) -> None:
        self._asker, self._formula, self._problem = Asker(inventory, formula.candidate), formula, problem
        self._lower = [each for each in lower if each.candidate.index in formula.candidate.reaches]

    def answer(self, point: Any) -> tuple[Any, Failure | None]:
        trace = trace_of(self._problem, len(point))
        returned, failure = read_reply(trace.follow(self._asker, self.job(point), _BUDGET))
        return returned.value, failure

    def at(self, point: Any) -> Numbers:
        value, failure = self.answer(point)
        return (None, failure) if failure else (numbers_in(value), None)

    def at_each(self, where: Any) -> Iterator[Numbers]:
        """In one message, unless that fails or one call could affect the next."""
        if not self._formula.candidate.stateful:
            job, trace = (
                {"each": [self.job(point) for point in where]},
                trace_of(self._problem, len(where[0])),
            )
            answers = trace.follow(self._asker, job, _BUDGET * len(where)).value
            if isinstance(answers, list) and len(answers) == len(where):
                results = (read_reply(Reply(answer)) for answer in answers)
                return ((None if failure else numbers_in(each.value), failure) for each, failure in results)
        return map(self.at, where)

    def job(self, point: Any) -> dict[str, Any]:
        coordinates = [*map(float, point)]
        values: dict[str, Description] = {
            "point": {"vector": [self._formula.form, coordinates]},
            **{str(axis): {"value": value} for axis, value in enumerate(coordinates)},
            **{name: {"formula": {"parts": [[order, None]]}} for order, name in enumerate(FIELDS)},
            "increment": {"value": 1e-5},
            "anything": {"value": 1},
        }
        roles = self._formula.roles
        job = arguments_job([(each, values.get(role) or {"own": each.name}) for each, role in roles])
        job["redirects"] = [
            {
                "parts": [list(quantity) for quantity in each.quantities],
                "like": each.candidate.index,
                "global": True,
                "sign": each.sign,
                "at": each.point_place,
            }
            for each in self._lower
        ]
        return job


def numbers_in(value: Any) -> Vector | None:
    if isinstance(value, dict | list):
        items = value.values() if isinstance(value, dict) else value
        parts = [numbers_in(item) for item in items if not isinstance(item, str)]
        found = [part for part in parts[:_MOST_NUMBERS] if part is not None]
        return np.concatenate(found) if parts and len(found) == len(parts) else None
    array = np.asarray(value)
    return (
        array.astype(float).ravel() if array.dtype.kind in "iuf" and 0 < array.size < _MOST_NUMBERS else None
    )


def formulas_of(inventory: Inventory, problem: Problem, size: int) -> list[Formula]:
    """Those that give the lab's problem, or something near it."""
    if (key := ("formulas", problem)) not in inventory.findings:
        found: list[Formula] = []
        for candidate in sorted(inventory.candidates, key=lambda each: len(each.reaches)):
            found = _without_terms(inventory, candidate, problem, size, found)
            if formula := _identify(inventory, candidate, problem, size, found):
                found.append(formula)
        inventory.findings[key] = found + list(_objectives_of_gradients(inventory, size, found))
        inventory.session.reset()
    formulas: list[Formula] = inventory.findings[key]
    return formulas


def _without_terms(
    inventory: Inventory, candidate: Candidate, problem: Problem, size: int, known: list[Formula]
) -> list[Formula]:
    """What looked like a wrong formula is only a term of this one, if this one comes nearer with its help."""
    doubtful = [each for each in known if each.candidate.index in candidate.reaches and each.likeness < 1]
    others = [each for each in known if each not in doubtful]
    whole = _identify(inventory, candidate, problem, size, others) if doubtful else None
    if whole is None or whole.failure:
        return known
    terms = [each for each in doubtful if each.order == whole.order and each.likeness < whole.likeness - 1e-6]
    return [each for each in known if each not in terms]


def _identify(
    inventory: Inventory, candidate: Candidate, problem: Problem, size: int, known: list[Formula]
) -> Formula | None:
    if (roles := point_roles(inventory, candidate, size)) is None:
        return None
    inner = [each for each in known if each.candidate.index in candidate.reaches]
    fallback, first_failure, (first, second, *_) = None, None, points(size)
    # The judge's stand-ins take a point in any form, but the inner formulas that they replace may not.
    own = [each.passed.form for each, role in roles if role == "point" and each.passed and each.passed.form]
    forms = sorted(dict.fromkeys([*_FORMS, *own]), key=lambda form: all(form != each.form for each in inner))
    for form in forms if any(role == "point" for _, role in roles) else _FORMS[:1]:
        formula = Formula(candidate, roles, form)
        caller = FormulaCaller(inventory, formula, problem, inner)
        numbers, failure = caller.at(first)
        first_failure = first_failure or failure
        if failure and failure.kind != "exception":
            break
        if numbers is None:
            continue
        for sign in (1, -1):
            exact = [each for each in patterns(size) if _agree(sign * numbers, truth(problem, first, each))]
            again = caller.at(second)[0] if exact else None
            if again is not None and _agree(sign * again, truth(problem, second, exact[0])):
                if sign > 0:
                    return replace(formula, quantities=exact[0], likeness=RIGHT)
                is_built = inner and named_quantities(candidate.name) != exact[0]
                return None if is_built else replace(formula, quantities=exact[0], likeness=1.0, sign=-1)
        fallback = fallback or formula
    if fallback:
        return _as_wrong_formula(inventory, fallback, problem, size, inner)
    named = named_quantities(candidate.name)
    if named and first_failure and not candidate.loops and not inner:
        return Formula(candidate, roles, _FORMS[0], named, failure=first_failure)
    return None


def _table(caller: FormulaCaller, where: Any) -> Vector | None:
    rows = [numbers for numbers, _ in caller.at_each(where)]
    found = [row for row in rows if row is not None]
    is_whole = len(found) == len(rows) and len({len(row) for row in found}) == 1
    return np.nan_to_num(np.array(found)) if is_whole else None


def _as_wrong_formula(
    inventory: Inventory, formula: Formula, problem: Problem, size: int, inner: list[Formula]
) -> Formula | None:
    candidate = formula.candidate
    if means(candidate.name, "helper"):
        return None
    if (table := _table(FormulaCaller(inventory, formula, problem, inner), points(size))) is None:
        return None
    likeness = {
        pattern: _correlation(table, np.array([truth(problem, point, pattern) for point in points(size)]))
        for pattern in patterns(size)
        if len(entries(pattern, size)) == table.shape[1]
    }
    if not likeness:
        return None
    best, named = max(likeness, key=likeness.__getitem__), named_quantities(candidate.name)
    if named in likeness and not candidate.loops and likeness[best] < CERTAIN:
        best = named
    elif likeness[best] < (CERTAIN if candidate.loops else _SINGLE_NUMBER if table.shape[1] == 1 else CLOSE):
        return None
    guess = replace(formula, quantities=best, likeness=likeness[best])
    # One that builds on a whole derivative of its own order is a step or a direction, and no formula.
    if any(
        each.order >= guess.order and len(entries(each.quantities, size)) >= table.shape[1] for each in inner
    ):
        return None
    return guess


def _objectives_of_gradients(inventory: Inventory, size: int, known: list[Formula]) -> Iterator[Formula]:
    """A function far from the lab's is still their objective if what they call the gradient is its own."""
    gradients = [each for each in known if each.quantities == (Quantity(1),) and each.likeness < CERTAIN]
    taken = {each.candidate.index for each in known}
    for candidate in inventory.candidates if gradients else ():
        roles = point_roles(inventory, candidate, size)
        if roles and candidate.index not in taken and not candidate.loops:
            formula = Formula(candidate, roles, _FORMS[0], (Quantity(0),))
            if any(slope_sign(inventory, formula, each, size) > 0 for each in gradients):
                yield formula


def slope_sign(inventory: Inventory, objective: Formula, gradient: Formula, size: int) -> int:
    """1 if the one is the other's gradient, -1 if it is the opposite, and otherwise 0."""
    point, shift = np.array(points(size)[0]), 1e-5 * np.eye(size)
    values = _table(FormulaCaller(inventory, objective, None, []), [*(point + shift), *(point - shift)])
    slope = FormulaCaller(inventory, gradient, None, []).at(point)[0]
    if values is None or values.shape[1] != 1 or slope is None:
        return 0
    differences = (values[:size, 0] - values[size:, 0]) / 2e-5
    return next((sign for sign in (1, -1) if _agree(sign * slope, differences)), 0)


def _agree(numbers: Vector, expected: Vector) -> bool:
    return numbers.shape == expected.shape and bool(
        np.abs(numbers - expected).max() < ACCURACY * np.abs(expected).max(initial=10)
    )


def _correlation(table: Vector, expected: Vector) -> float:
    first, second = (table - table.mean(axis=0)).ravel(), (expected - expected.mean(axis=0)).ravel()
    return float(np.nan_to_num(abs(first @ second) / (np.linalg.norm(first) * np.linalg.norm(second))))


def point_roles(
    inventory: Inventory, candidate: Candidate, size: int
) -> tuple[tuple[Parameter, str], ...] | None:
    """A formula takes a point; and perhaps a function, an increment, or data that the script supplies."""
    if candidate.names & (DRAWING | MINIMISERS) or is_stub(inventory.definition(candidate)):
        return None
    own = [each for each in candidate.named_parameters if not each.constructor]
    required = [each for each in own if not each.optional] or own[:size]
    if len(required) > size + 4 or candidate.where in inventory.sources.script_loops:
        return None
    uses = uses_in(inventory, candidate) if len(required) > 1 else {}
    roles = [
        (each, "point" if means(each.name, "start") else "own" if each.passed else "anything")
        for each in candidate.named_parameters
        if each.constructor and not each.optional
    ]
    numeric: list[Parameter] = []
    for each in required:
        if each.name in uses and "called" in uses[each.name].ways:
            roles.append((each, "gradient" if means(each.name, "gradient") else "f"))
        elif numeric and means(each.name, "increment"):
            roles.append((each, "increment"))
        else:
            numeric.append(each)
    numeric = numeric or [each for each in candidate.parameters if each.kind == "many"] * size
    arrays = [each for each in numeric if each.passed and each.passed.lengths == (size,)]
    has_loop = any(
        type(node).__name__ == "While" for code in inventory.code_of(candidate) for node in walk(code)
    )
    if len(numeric) == 1 or (arrays and all(each.passed for each in numeric) and not has_loop):
        point = next((each for each in arrays if means(each.name, "start")), (arrays or numeric)[0])
        return (*roles, *((each, "point" if each is point else "own") for each in numeric))
    if len(numeric) < size or not all(each.passed and not has_loop for each in numeric[size:]):
        return None
    return (*roles, *((each, str(axis) if axis < size else "own") for axis, each in enumerate(numeric)))
