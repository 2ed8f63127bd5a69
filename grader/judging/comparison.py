"""Compares a student's result with the author's, for a function whose mathematics we do not know."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from grader.author.value import as_array

Likeness = Literal["same", "doubtful", "different"]
_ORDER: tuple[Likeness, ...] = ("same", "doubtful", "different")
_TOLERANCE_NAME = re.compile(r"(?i)tol|eps|prec|seuil|ε|thresh")
_ROUNDING, _LOOSEST_STOP, _WIDEST_DOUBT = 1e-9, 1e-2, 0.05


def is_stopping_tolerance(name: str, value: Any) -> bool:
    return isinstance(value, float) and 0 < value <= _LOOSEST_STOP and bool(_TOLERANCE_NAME.search(name))


@dataclass(frozen=True)
class Comparison:
    """Two right loops may stop an iteration apart. What that could explain is doubtful, and not wrong."""

    tolerance: float
    stop: float = 0.0  # the call's stopping tolerance, if it has one
    floor: float = _ROUNDING

    @classmethod
    def of_call(cls, tolerance: float, arguments: Mapping[str, Any]) -> "Comparison":
        stops = [value for name, value in arguments.items() if is_stopping_tolerance(name, value)]
        return cls(tolerance, max(stops, default=0.0), _ROUNDING if arguments else 0.0)

    def judge(self, seen: Any, expected: Any) -> Likeness:
        if (likeness := self._in_the_same_form(seen, expected)) is not None:
            return likeness
        answer = next(_parts(expected), None)
        holds_it = any(self._in_the_same_form(part, answer) in _ORDER[:2] for part in (seen, *_parts(seen)))
        return "doubtful" if holds_it and seen is not None else "different"

    def _in_the_same_form(self, seen: Any, expected: Any) -> Likeness | None:
        if isinstance(expected, str) or expected is None:
            is_same = isinstance(seen, type(expected)) and seen == expected
            return "same" if is_same else "doubtful" if isinstance(seen, str) else None
        if isinstance(expected, dict):
            if not isinstance(seen, dict) or not expected.keys() <= seen.keys():
                return None
            return self._in_the_same_form([seen[key] for key in expected], list(expected.values()))
        if not _is_mixed(expected):
            return self._numbers(seen, np.asarray(expected))
        if not isinstance(seen, list | np.ndarray) or len(seen) != len(expected):
            return None
        parts = [self._in_the_same_form(*pair) for pair in zip(seen, expected, strict=True)]
        return None if None in parts else next((each for each in _ORDER[::-1] if each in parts), "same")

    def _numbers(self, seen: Any, expected: np.ndarray) -> Likeness | None:
        if (actual := as_array(seen, expected.shape, complex)) is None:
            longer = as_array(seen, (None, *expected.shape[1:]), complex) if expected.ndim else None
            return self._histories(longer, expected) if self.stop and longer is not None else None
        gap = np.abs(actual - expected).max(initial=0.0)
        if expected.dtype.kind in "biu":
            is_count = self.stop and expected.dtype.kind != "b" and not expected.ndim
            return "same" if gap <= self.floor else "doubtful" if is_count else "different"
        scale = np.abs(expected).max(initial=0.0)
        if gap <= self.tolerance * scale + self.floor + min(10 * self.stop, _WIDEST_DOUBT):
            return "same"
        return "doubtful" if gap <= min(1000 * self.stop, _WIDEST_DOUBT) else "different"

    def _histories(self, seen: np.ndarray, expected: np.ndarray) -> Likeness:
        """Of other lengths. One may also begin with the start, and the other not."""
        for one, other in ((seen, expected), (seen[1:], expected), (seen, expected[1:])):
            count = min(len(one), len(other))
            if count and self._numbers(one[:count], other[:count] * 1.0) == "same":
                return "doubtful"
        return "different"


def _is_mixed(value: Any) -> bool:
    """Several results, as against one vector or matrix."""
    if not isinstance(value, list):
        return isinstance(value, dict)
    kinds = {(type(item), np.shape(item) if not _is_mixed(item) else None) for item in value}
    return len(kinds) > 1 or any(_is_mixed(item) or isinstance(item, str | None) for item in value)


def _parts(value: Any) -> Iterator[Any]:
    if isinstance(value, dict) or _is_mixed(value) or (isinstance(value, list) and len(value) < 5):
        yield from value.values() if isinstance(value, dict) else value
    else:
        yield value


def is_finite(value: Any) -> bool:
    if isinstance(value, dict | list):
        return all(map(is_finite, value.values() if isinstance(value, dict) else value))
    return isinstance(value, str | None) or bool(np.isfinite(value).all())
