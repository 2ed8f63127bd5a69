"""The student's functions of a point for a problem of their own, known by the shape of their answer."""

from dataclasses import replace
from typing import Any

import numpy as np

from grader.binding.candidates.formulas import Formula, FormulaCaller, point_roles, slope_sign
from grader.binding.candidates.inventory import Candidate, Inventory, Parameter
from grader.binding.candidates.quantities import F, G, Quantities, Quantity, points
from grader.binding.candidates.syntax import is_stub
from grader.binding.candidates.usage import Use, uses_in
from grader.binding.candidates.vocabulary import DRAWING, means, mentions

_SIZES, _MOST_ARGUMENTS = (2, 3, 4, 5), 4
_GENERIC = r"norm|dist|scal|affich|verif|test"


def own_fields(inventory: Inventory, solver: Candidate) -> list[Formula]:
    """Those that it reaches. One that builds on another of its own order is a step, and no field."""
    found = [formula for each in inventory.reached(solver) if (formula := own_field(inventory, each))]
    if any("called" in use.ways for use in _uses_of_parameters(inventory, solver)):
        found = [each for each in found if all(role != "own" for _, role in each.roles)]  # a model, a norm
    return [
        outer
        for outer in found
        if all(
            _is_built_from(outer, each) for each in found if each.candidate.index in outer.candidate.reaches
        )
    ]


def _uses_of_parameters(inventory: Inventory, solver: Candidate) -> list[Use]:
    uses = uses_in(inventory, solver)
    return [uses[each.name] for each in solver.parameters if each.name in uses]


def _is_built_from(outer: Formula, inner: Formula) -> bool:
    return bool(outer.quantities and inner.quantities) and inner.order < outer.order


def own_field(inventory: Inventory, candidate: Candidate) -> Formula | None:
    """Its quantities are empty if it could not be called."""
    if (key := ("field", candidate.index)) not in inventory.findings:
        inventory.findings[key] = None  # while its sign is sought
        inventory.findings[key] = _examine(inventory, candidate)
    formula: Formula | None = inventory.findings[key]
    return formula


def _examine(inventory: Inventory, candidate: Candidate) -> Formula | None:
    required = [each for each in candidate.named_parameters if not each.optional and not each.constructor]
    uses = uses_in(inventory, candidate)
    if (
        not 0 < len(required) <= _MOST_ARGUMENTS
        or candidate.names & DRAWING
        or mentions(candidate.name, _GENERIC)
        or is_stub(inventory.definition(candidate))
        or any(each.name in uses and "called" in uses[each.name].ways for each in required)
    ):
        return None
    point = _point_among(required)
    own_size = point.passed.lengths[:1] if point.passed else ()
    data = [each.passed.lengths for each in required if each is not point and each.passed]
    if own_size in data and own_size and all(len(each) < 2 for each in data):
        return None  # a formula of two vectors; the data of a quadratic would hold a matrix too
    for size in own_size or _SIZES:
        if roles := point_roles(inventory, candidate, size):
            formula = Formula(candidate, roles, (point.passed and point.passed.form) or "array")
            answer, failure = FormulaCaller(inventory, formula, None, []).answer(points(size)[0])
            if not failure:
                found = replace(formula, quantities=_orders(answer))
                return replace(found, sign=_sign(inventory, found, size)) if found.quantities else None
    return Formula(candidate, ((point, "point"),), "array")


def _point_among(parameters: list[Parameter]) -> Parameter:
    return next((each for each in parameters if means(each.name, "start")), parameters[0])


def _orders(answer: Any) -> Quantities:
    try:
        array = np.asarray(answer, complex)
        return (Quantity(min(np.squeeze(array).ndim, 2)),) if answer is not None else ()
    except (TypeError, ValueError):
        items = answer if isinstance(answer, list) else []
        orders = [quantity for item in items for quantity in _orders(item)]
        return tuple(dict.fromkeys(orders))


def _sign(inventory: Inventory, formula: Formula, size: int) -> int:
    """Opposite if it is so to the slope of an objective of theirs; with no objective, if its name says so."""
    if formula.quantities != G:
        return 1
    others = (own_field(inventory, each) for each in inventory.candidates if not each.loops)
    signs = [slope_sign(inventory, each, formula, size) for each in others if each and each.quantities == F]
    return next(filter(None, signs), -1 if means(formula.candidate.name, "opposite") else 1)
