"""Compares the answer with the solution's."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from grader.author import Parameters, ask_review, expect
from grader.author.catalogue import Algorithm, StoredAnswer

from .form import read

_FEWEST_DIGITS = 2


def add_value_check(
    algorithm: Algorithm,
    slips: Mapping[str, Callable[[Any], Any]] = {},
    is_also_right: Callable[[Any, Parameters], bool] = lambda seen, parameters: False,
) -> None:
    """`slips` gives, by mistake, what it makes of the right value."""

    @algorithm.hidden_check(points=1, after=algorithm.checks[0], harm="answer")
    def is_the_right_value(solver: StoredAnswer, parameters: Parameters) -> None:
        seen, expected = read(solver, solver.expected), solver.expected
        if isinstance(expected, str | bool):
            return _expect_word(seen, expected)
        if solver.matches(seen) or is_also_right(seen, parameters):
            return None
        if any(map(solver.matches, solver.earlier)):
            ask_review("value-overwritten")
        if any(np.array_equal(seen, _rounded(expected, digits)) for digits in range(_FEWEST_DIGITS, 8)):
            ask_review("value-rounded")
        named = (name for name, slip in slips.items() if solver.matches(seen, slip(np.asarray(expected))))
        return expect(False, "other-value", mistake=next(named, None), seen=seen, expected=expected)


def _expect_word(seen: str | bool, expected: str | bool) -> None:
    yours, right = (
        re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", str(e)).lower()) for e in (seen, expected)
    )
    if yours != right and right and right in yours:
        ask_review("value-worded")
    expect(yours == right and (right or seen == expected), "other-value", seen=seen, expected=expected)


def _rounded(expected: Any, digits: int) -> Any:
    return np.vectorize(lambda value: float(f"{value:.{digits}g}"))(expected)
