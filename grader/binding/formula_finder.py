"""Gives the objective, gradient and Hessian tasks the functions that attempt them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from grader.author.case import Case, Failed, failed_call
from grader.author.roles import Probe
from grader.binding.candidates.formulas import CLOSE, RIGHT, Formula, FormulaCaller, formulas_of
from grader.binding.candidates.inline import inline_formula
from grader.binding.candidates.inventory import Inventory
from grader.binding.candidates.quantities import Quantity, entries, named_quantities
from grader.binding.candidates.syntax import is_stub, returns_constant
from grader.binding.given import GivenBinding
from grader.binding.outcome import Bound, Unbound
from reference.problems.base import Matrix, Problem, Vector

_MOST_RIVALS = 3


@dataclass(frozen=True)
class FormulaCall:
    """As it was really made, for a witness."""

    inventory: Inventory
    formula: Formula
    point: tuple[float, ...]
    numbers: Vector | None
    is_assisted: bool  # by the judge's formulas in place of the student's own


@dataclass(frozen=True)
class FreeFormula:
    """The student's objective or derivative as a check sees it, be it one function or one an entry."""

    _inventory: Inventory
    _problem: Problem
    _parts: dict[Quantity, Formula]
    _case: Case

    def at(self, points: ArrayLike) -> Matrix:
        """For each point, a row of 1, n or n² numbers."""
        where = np.asarray(points, float)
        size, columns = where.shape[1], dict[Quantity, Vector]()
        for formula in {each.candidate.index: each for each in self._parts.values()}.values():
            table = np.array(list(self._rows(formula, where)))
            columns |= dict(zip(entries(formula.quantities, size), table.T, strict=True))
        return np.array([columns[each if each in columns else _mirror(each, size)] for each in self._parts]).T

    def _rows(self, formula: Formula, points: Matrix) -> Iterator[Vector]:
        size, order = points.shape[1], next(iter(self._parts)).order
        lower = [each for each in formulas_of(self._inventory, self._problem, size) if each.order < order]
        is_assisted = any(
            each.likeness < RIGHT and each.candidate.index in formula.candidate.reaches for each in lower
        )
        answers = FormulaCaller(self._inventory, formula, self._problem, lower).at_each(points)
        for point, (numbers, failure) in zip(points.tolist(), answers, strict=True):
            self._case.trials.append(
                FormulaCall(self._inventory, formula, tuple(point), numbers, is_assisted)
            )
            if failure:
                raise failed_call(failure, self._case.messages)
            if numbers is None or len(numbers) != len(entries(formula.quantities, size)):
                raise Failed(self._case.messages.say("formula-shape", name=formula.candidate.name))
            yield numbers


@dataclass(frozen=True)
class ProblemFinder:
    order: int  # 0 for the objective, 1 for the gradient, 2 for the Hessian
    probe: Probe

    @property
    def _size(self) -> int:
        return len(self.probe.minimum)

    @property
    def _problem(self) -> Problem:
        assert self.probe.problem is not None
        return self.probe.problem

    def find(self, inventory: Inventory, given: GivenBinding | None) -> list[Bound] | Unbound:
        size, say = self._size, inventory.messages.say
        wanted = entries((Quantity(self.order),), size)
        ranked = sorted(
            formulas_of(inventory, self._problem, size),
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
        whole = [each for each in working if all(_gives(each, entry, size) for entry in wanted)]
        # Finite differences that check a formula must not stand in for it when it is wrong.
        derived = [each for each in whole if not _differentiates(each, working)]
        is_attempted = any(each.likeness > CLOSE for each in derived)
        rivals = [dict.fromkeys(wanted, each) for each in (derived if is_attempted else whole)]
        pieces = {entry: each for entry in wanted for each in reversed(working) if _gives(each, entry, size)}
        if not rivals and len(pieces) == len(wanted):
            rivals = [pieces]
        if rivals:
            return [self._bound(inventory, parts) for parts in rivals[:_MOST_RIVALS]]
        return self._why_not(inventory, [each for each in ranked if self._is_wanted(each.quantities)])

    def _is_wanted(self, quantities: tuple[Quantity, ...]) -> bool:
        return any(each.order == self.order for each in quantities)

    def _bound(self, inventory: Inventory, parts: dict[Quantity, Formula]) -> Bound:
        say, candidates = (
            inventory.messages.say,
            list({each.candidate.index: each.candidate for each in parts.values()}.values()),
        )
        words = say("understood-formula", names=", ".join(each.name for each in candidates))
        forfeit = None
        if all(returns_constant(inventory.definition(each)) for each in candidates):
            forfeit = ("hard-coded-result", say("hard-coded-result", name=candidates[0].name))
        return Bound(
            candidates[0], words, lambda case: FreeFormula(inventory, self._problem, parts, case), forfeit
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
                if self._is_wanted(named_quantities(name)):
                    return Unbound(
                        "needs_review", say("does-not-parse", name=name, error=part.error), part.where
                    )
        if where := inline_formula(inventory, self._problem, self.order, self._size):
            return Unbound("needs_review", say("formula-inline"), where)
        formulas = {each.candidate.index for each in formulas_of(inventory, self._problem, self._size)}
        for each in inventory.candidates:
            is_written = not is_stub(inventory.definition(each)) and each.index not in formulas
            if is_written and not each.loops and self._is_wanted(named_quantities(each.name)):
                return Unbound("needs_review", say("formula-shape", name=each.name), each.where)
        for name in inventory.stubs():
            if named_quantities(name) == (Quantity(self.order),):
                return Unbound("missing", say("no-such-function", name=name), is_unwritten=True)
        return Unbound("missing", say("no-such-formula"))


def _differentiates(formula: Formula, others: list[Formula]) -> bool:
    """Whether it gets its numbers from a formula of lower order, and from none of its own order."""
    inner = [each.order for each in others if each.candidate.index in formula.candidate.reaches]
    takes_function = any(role in ("f", "gradient") for _, role in formula.roles)
    return takes_function or max(inner, default=formula.order) < formula.order


def _mirror(entry: Quantity, size: int) -> Quantity:
    row, column = divmod(entry.entry or 0, size)
    return Quantity(2, column * size + row) if entry.order == 2 else entry


def _gives(formula: Formula, entry: Quantity, size: int) -> bool:
    """A triangle gives the whole Hessian, but one row does not give a column."""
    own = entries(formula.quantities, size)
    return entry in own or (_mirror(entry, size) in own and len(own) != size)
