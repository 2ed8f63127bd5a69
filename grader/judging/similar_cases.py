"""Cases like a notebook's own: other numbers, with the structure that the function may rely on."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np
from numpy.random import Generator

from grader.author.solver import Callee, Request
from grader.judging.comparison import Comparison, is_finite, is_stopping_tolerance

BUDGET = 200_000  # evaluations of the functions among the arguments
_DRAWS, _SPREAD, _ROUNDING, _FAINT = 8, 0.2, 1e-12, 0.05
Arguments = dict[str, Any]


@dataclass(frozen=True)
class Author:
    model: Callee  # stopped if it runs on for too long
    defaults: Mapping[str, Any]
    tolerance: float

    def comparison(self, arguments: Arguments) -> Comparison:
        return Comparison.of_call(self.tolerance, {**self.defaults, **arguments})

    def answer(self, arguments: Arguments) -> Any:
        """None unless the function gives a finite result that rounding does not tip."""
        nudged = _varied(arguments, np.random.default_rng(0), _ROUNDING, whole_too=False)
        first = self.model.call(Request("", arguments, BUDGET // 4))
        if first.failure or not is_finite(first.value):
            return None
        second = self.model.call(Request("", nudged, BUDGET // 4))
        is_steady = self.comparison(arguments).judge(second.value, first.value) == "same"
        return first.value if is_steady else None

    def case_like(self, arguments: Arguments, rng: Generator) -> Arguments | None:
        for draw in range(_DRAWS):
            # Whole numbers may be indices or sizes: the function then fails, and later draws keep them.
            case = _varied(arguments, rng, _SPREAD / (1 + draw % 4), whole_too=draw < _DRAWS // 2)
            is_new = any(case[name] is not value for name, value in arguments.items())
            if is_new and _keeps_order(arguments, case) and self.answer(case) is not None:
                return case
        return None

    def mirrored(self, arguments: Arguments) -> Iterator[Arguments]:
        """With one vector of mixed signs negated. Nothing says that the function is meant for such a case."""
        for name, value in () if any(map(callable, arguments.values())) else arguments.items():
            is_vector = isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype.kind in "if"
            if is_vector and value.min(initial=0) < 0 < value.max(initial=0):
                case, is_ordered = arguments | {name: -value}, len(value) > 2 and (np.diff(value) > 0).all()
                if not is_ordered and _keeps_order(arguments, case) and self.answer(case) is not None:
                    yield case


def _varied(arguments: Arguments, rng: Generator, spread: float, whole_too: bool) -> Arguments:
    # Beside an array or a function, an integer is a size or a cap that goes with it.
    are_scalars = all(isinstance(value, int | float | str | None) for value in arguments.values())

    def varied(name: str, value: Any) -> Any:
        if isinstance(value, bool) or is_stopping_tolerance(name, value):
            return value
        if isinstance(value, int):
            return value + int(rng.integers(1, 4)) if whole_too and are_scalars else value
        numbers = _numbers(value)
        if whole_too and len(arguments) == 1 and isinstance(value, np.ndarray) and _is_faint(numbers):
            # A point near an axis, such as a minimum, hides whole terms of a formula.
            lifted = np.where(value < 0, -1, 1) * rng.uniform(0.3, 1, len(value))
            return np.where(np.abs(value) < _FAINT, lifted, value * rng.uniform(1 - spread, 1 + spread))
        if numbers is None or not numbers.any() or (numbers.dtype.kind != "f" and not whole_too):
            return value
        if (factors := _factors(numbers * 1.0, rng, spread)) is None:
            return value
        changed = numbers * factors
        if isinstance(value, np.ndarray):
            return changed
        return tuple(changed.tolist()) if isinstance(value, tuple) else changed.tolist()

    return {name: varied(name, value) for name, value in arguments.items()}


def _is_faint(numbers: np.ndarray | None) -> bool:
    if numbers is None or numbers.ndim != 1 or _is_normalised(numbers * 1.0):
        return False
    return bool((np.abs(numbers) < _FAINT).any())


def _numbers(value: Any) -> np.ndarray | None:
    try:
        numbers = np.asarray(value)
    except ValueError:
        return None
    return numbers if numbers.dtype.kind in "iuf" else None


def _factors(numbers: np.ndarray, rng: Generator, spread: float) -> Any:
    """They keep signs, zeros, symmetry, definiteness, rank and even spacing. None if nothing may change."""

    def draw(*shape: int) -> Any:
        return rng.uniform(1 - spread, 1 + spread, shape or None)

    if not numbers.ndim:
        return rng.uniform(1 - spread, 1) if 0 < numbers < 1 else draw()
    if _is_normalised(numbers):
        return None
    if numbers.ndim == 1:
        steps = np.diff(numbers)
        is_ordered = len(steps) > 1 and ((steps >= 0).all() or (steps <= 0).all())
        return draw() if is_ordered else draw(len(numbers))
    if numbers.ndim > 2 or (min(numbers.shape) > 2 and np.allclose(numbers[1:, 1:], numbers[:-1, :-1])):
        return draw()
    rows = draw(len(numbers))
    is_square = numbers.shape[0] == numbers.shape[1]
    return np.outer(rows, rows if is_square else draw(numbers.shape[1]))


def _is_normalised(numbers: np.ndarray) -> bool:
    """A unit vector, probabilities, an orthogonal matrix or a triangular one with a unit diagonal."""
    measures = [each for axis in (0, -1) for each in (numbers.sum(axis), (numbers**2).sum(axis))]
    if numbers.ndim == 2 and not (np.triu(numbers, 1).any() and np.tril(numbers, -1).any()):
        measures.append(np.diag(numbers))
    return any(np.allclose(measure, 1) for measure in measures)


def _keeps_order(before: Arguments, after: Arguments) -> bool:
    """Between numbers of one shape, such as a point and its bounds."""

    def signs(values: Sequence[Any]) -> list[Any]:
        arrays = [each for each in map(_numbers, values) if each is not None]
        return [np.sign(a - b).tolist() for a, b in combinations(arrays, 2) if a.shape == b.shape]

    return signs(list(before.values())) == signs(list(after.values()))
