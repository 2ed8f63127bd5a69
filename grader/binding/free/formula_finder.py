"""Gives the objective, gradient and Hessian tasks the functions that attempt them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from grader.author.case import Case, Failed, failed_call
from grader.binding.exact import Asker
from grader.binding.free.formulas import CLOSE, F, Formula, G, evaluate_each, formulas_of, named_quantities
from grader.binding.free.inline import inline_formula
from grader.binding.free.methods import findings_of
from grader.binding.free.probes import Array, Probes
from grader.binding.given import GivenBinding
from grader.binding.inventory import Inventory
from grader.binding.outcome import Bound, Unbound
from grader.binding.syntax import is_stub, returns_constant

_WANTED = (F, G, ("h11", "h12", "h21", "h22"))
_MIRRORS = {"h12": "h21", "h21": "h12"}


@dataclass(frozen=True)
class FreeFormula:
    """The student's objective or derivative as a check sees it, be it one function or one an entry."""

    _inventory: Inventory
    _probes: Probes
    _parts: dict[str, Formula]
    _case: Case

    def at(self, points: ArrayLike) -> Array:
        """For each point, a row of 1, 2 or 4 numbers."""
        columns: dict[str, Array] = {}
        for formula in {each.candidate.index: each for each in self._parts.values()}.values():
            table = np.array(list(self._rows(formula, np.asarray(points, float))))
            columns |= dict(zip(formula.quantities, table.T, strict=True))
        return np.array([columns[name if name in columns else _MIRRORS[name]] for name in self._parts]).T

    def _rows(self, formula: Formula, points: Array) -> Iterator[Array]:
        order = _WANTED.index(tuple(self._parts))
        lower = [each for each in formulas_of(self._inventory, self._probes) if each.order < order]
        asker = Asker(self._inventory, formula.candidate)
        for numbers, failure in evaluate_each(asker, formula, points, self._probes.problem, lower):
            if failure:
                raise failed_call(failure, self._case.messages)
            if numbers is None or len(numbers) != len(formula.quantities):
                raise Failed(self._case.messages.say("formula-shape", name=formula.candidate.name))
            yield numbers


@dataclass(frozen=True)
class FormulaFinder:
    order: int  # 0 for the objective, 1 for the gradient, 2 for the Hessian
    probes: Probes

    def find(self, inventory: Inventory, given: GivenBinding | None) -> list[Bound] | Unbound:
        wanted, say = _WANTED[self.order], inventory.messages.say
        ranked = sorted(
            formulas_of(inventory, self.probes),
            key=lambda each: (
                each.likeness > 1,
                not each.candidate.foreign,
                not each.candidate.shadowed,
                each.likeness,
                each.candidate.index,
            ),
            reverse=True,
        )
        if given and given.function:
            ranked = [each for each in ranked if each.candidate.name == given.function]
            if not ranked:
                return Unbound("needs_review", say("given-function-absent", name=given.function))
        working = [each for each in ranked if not each.failure]
        whole = [each for each in working if all(_gives(each, name) for name in wanted)]
        # Finite differences that check a formula must not stand in for it when it is wrong.
        derived = [each for each in whole if not _differentiates(each, working)]
        is_attempted = any(each.likeness > CLOSE for each in derived)
        rivals = [dict.fromkeys(wanted, each) for each in (derived if is_attempted else whole)]
        pieces = {name: each for name in wanted for each in reversed(working) if _gives(each, name)}
        if not rivals and len(pieces) == len(wanted):
            rivals = [pieces]
        if rivals:
            return [self._bound(inventory, parts) for parts in rivals[:3]]
        return self._why_not(inventory, [each for each in ranked if set(each.quantities) & set(wanted)])

    def _bound(self, inventory: Inventory, parts: dict[str, Formula]) -> Bound:
        say, candidates = (
            inventory.messages.say,
            list({each.candidate.index: each.candidate for each in parts.values()}.values()),
        )
        words = say("understood-formula", names=", ".join(each.name for each in candidates))
        forfeit = None
        if all(returns_constant(inventory.definition(each)) for each in candidates):
            forfeit = ("hard-coded-result", say("hard-coded-result", name=candidates[0].name))
        return Bound(
            candidates[0], words, lambda case: FreeFormula(inventory, self.probes, parts, case), forfeit
        )

    def _why_not(self, inventory: Inventory, partial: list[Formula]) -> Unbound:
        say = inventory.messages.say
        for formula in partial:
            name = formula.candidate.name
            if formula.failure:
                cause = failed_call(formula.failure, inventory.messages).message
                return Unbound(
                    "needs_review", say("cannot-call-error", name=name, cause=cause), formula.failure.where
                )
            return Unbound("needs_review", say("formula-shape", name=name), formula.candidate.where)
        for part in inventory.submission.unparsed:
            for name in part.defines if not re.search(r"\bwhile\b", part.source) else ():
                if set(named_quantities(name)) & set(_WANTED[self.order]):
                    return Unbound(
                        "needs_review", say("does-not-parse", name=name, error=part.error), part.where
                    )
        if where := inline_formula(inventory, self.probes.problem, self.order):
            return Unbound("needs_review", say("formula-inline"), where)
        solvers = {method.candidate.index for method in findings_of(inventory, self.probes).methods}
        formulas = {each.candidate.index for each in formulas_of(inventory, self.probes)}
        for each in inventory.candidates:
            is_written = not is_stub(inventory.definition(each)) and each.index not in solvers | formulas
            if is_written and not each.loops and set(named_quantities(each.name)) & set(_WANTED[self.order]):
                return Unbound("needs_review", say("formula-shape", name=each.name), each.where)
        for name in inventory.stubs():
            if named_quantities(name) == _WANTED[self.order]:
                return Unbound("missing", say("no-such-function", name=name))
        return Unbound("missing", say("no-such-formula"))


def _differentiates(formula: Formula, others: list[Formula]) -> bool:
    """Whether it gets its numbers from a formula of lower order, and from none of its own order."""
    inner = [each.order for each in others if each.candidate.index in formula.candidate.reaches]
    takes_function = any(role in ("f", "gradient") for _, role in formula.roles)
    return takes_function or max(inner, default=formula.order) < formula.order


def _gives(formula: Formula, name: str) -> bool:
    return name in formula.quantities or (
        _MIRRORS.get(name) in formula.quantities and len(formula.quantities) != 2
    )
