"""Tells which variant of the problem a hand-in solves."""

import ast
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np

from grader.author.solver import Request
from grader.author.value import Value
from grader.binding.candidates.formulas import FormulaCaller, formulas_of
from grader.binding.candidates.inventory import Inventory
from grader.binding.candidates.quantities import Quantities, points, truth
from grader.binding.variable_finder import StoredAnswer, values_in
from grader.judging.checkbook import Checkbook
from grader.judging.models import model_of
from grader.labs.manifest import TaskEntry
from grader.labs.team_variants import TeamVariant
from reference.problems.base import Problem, Vector
from reference.problems.formula import from_formula

Clue = Callable[[int], bool]  # whether something in the hand-in fits the variant of that number


class Recogniser:
    def __init__(self, usual: Checkbook, variants: Sequence[TeamVariant]) -> None:
        self._usual, self._size = usual, usual.parameters["n"]
        self._constants = {each.number: each.constants for each in variants}
        self._problem, self._solution = cache(self._read_problem), cache(self._solve)

    def solved_by(self, inventory: Inventory, own: int) -> list[int]:
        """The variants that it fits, by the surest kind of clue that it has. `own` is 0 if unknown."""
        for kind in (self._in_functions, self._in_numbers, self._in_answers):
            clues = list(kind(inventory, own))
            fits = [
                {own} if own and clue(own) else set(filter(clue, self._constants))  # most fit their own
                for clue in clues
            ]
            foreign = [each for each in fits if each and own not in each]
            if foreign:
                return sorted(set.intersection(*foreign) or foreign[0])
            # A clue that fits every variant, as a Hessian may, says nothing.
            other = next((number for number in self._constants if number != own), own)
            if any(each and not clue(other) for each, clue in zip(fits, clues, strict=True)):
                return [own]
        return []

    def _in_functions(self, inventory: Inventory, own: int) -> Iterator[Clue]:
        where = np.abs(points(self._size)[:3])  # a formula may hold a logarithm
        for formula in formulas_of(inventory, self._problem(own), self._size):
            caller = FormulaCaller(inventory, formula, None, [])
            rows = [] if formula.failure else [numbers for numbers, _ in caller.at_each(where)]
            seen = np.concatenate([np.empty(0), *(each for each in rows if each is not None)])

            def fits(number: int, seen: Vector = seen, parts: Quantities = formula.quantities) -> bool:
                right = np.concatenate([truth(self._problem(number), point, parts) for point in where])
                return seen.shape == right.shape and np.allclose(seen, right, rtol=1e-7, atol=1e-9)

            yield fits

    def _in_numbers(self, inventory: Inventory, own: int) -> Iterator[Clue]:
        """For a problem that is written as matrices, or inside a loop."""
        blocks = (block for module in inventory.submission.program.modules for block in module.blocks)
        nodes = (node for block in blocks for node in ast.walk(ast.parse(block.source)))
        written = {node.value for node in nodes if isinstance(node, ast.Constant)}
        yield lambda number: all(abs(value) in written for value in self._constants[number].values())

    def _in_answers(self, inventory: Inventory, own: int) -> Iterator[Clue]:
        for task in self._usual.assignment.manifest.values.values():
            held = values_in(inventory, task.variable).get(task.variable, [None])[-1]

            def fits(number: int, task: TaskEntry = task, held: object = held) -> bool:
                right = model_of(self._solution(number), task.function, False).call(Request("", {}, 0)).value
                return StoredAnswer(Value(held), (), right, task.tolerance).matches(held)

            if held is not None:
                yield fits

    def _parameters(self, number: int) -> dict[str, Any]:
        return self._usual.assignment.with_constants(self._constants.get(number, {})).manifest.parameters

    def _read_problem(self, number: int) -> Problem:
        return from_formula(self._parameters(number)["J"], [f"x{axis + 1}" for axis in range(self._size)])

    def _solve(self, number: int) -> str:
        oracle = self._usual.oracles[-1]
        return str(oracle.adapt(self._usual.assignment.solution(), oracle.prepare(self._parameters(number))))
