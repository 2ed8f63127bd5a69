"""What a student's function returned. Reading it in the wrong shape fails the check, and never raises."""

from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from grader.author.case import Failed, Inapplicable, current_case
from grader.author.expectations import say
from grader.model.text import Text

ABSENT = object()  # in place of a result that the student's interface leaves out


class Value:
    def __init__(self, raw: Any, name: Text | None = None) -> None:
        self._held, self._name = raw, name

    @property
    def _raw(self) -> Any:
        if self._held is ABSENT:
            raise Inapplicable
        return self._held

    def is_absent(self) -> bool:
        return self._held is ABSENT

    def plain(self) -> Any:
        """Unchecked: numbers, text, arrays, lists and dicts."""
        return self._raw

    def is_none(self) -> bool:
        return self._raw is None

    def number(self, *, finite: bool = True) -> float:
        return float(self._numbers((), say("a-number"), float, finite))

    def integer(self) -> int:
        number = float(self._numbers((), say("an-integer"), float, True))
        return int(number) if number.is_integer() else self._refuse(say("an-integer"))

    def flag(self) -> bool:
        raw = self._raw.item() if isinstance(self._raw, np.ndarray) and self._raw.size == 1 else self._raw
        return bool(raw) if isinstance(raw, int) and raw in (0, 1) else self._refuse(say("a-flag"))

    def word(self) -> str:
        return self._raw.strip() if isinstance(self._raw, str) else self._refuse(say("a-word"))

    def array(self, *shape: int | None, finite: bool = True) -> NDArray[np.float64]:
        """`None` allows any length. Lists, columns and other needless axes are accepted."""
        return self._numbers(shape, _an_array(shape), float, finite)

    def complex_array(self, *shape: int | None) -> NDArray[np.complex128]:
        return self._numbers(shape, _an_array(shape), complex, True)

    def items(self, count: int | None = None) -> tuple["Value", ...]:
        """The parts of a tuple, a list or a named tuple."""
        raw = list(self._raw.values()) if isinstance(self._raw, dict) else self._raw
        if not (isinstance(raw, list) or (isinstance(raw, np.ndarray) and raw.ndim)) or count not in (
            None,
            len(raw),
        ):
            self._refuse(say("a-list") if count is None else say("a-tuple", count=count))
        parts = raw.tolist() if isinstance(raw, np.ndarray) and raw.ndim == 1 else raw
        return tuple(Value(part, say("part", number=number)) for number, part in enumerate(parts, 1))

    def field(self, key: str) -> "Value":
        """An entry of a dict, or an attribute of an object."""
        if not isinstance(self._raw, dict) or key not in self._raw:
            self._refuse(say("a-dict", name=key))
        return Value(self._raw[key], say("field", name=key))

    def _numbers(self, shape: tuple[int | None, ...], wanted: Text, kind: type, finite: bool) -> NDArray[Any]:
        array = as_array(self._raw, shape, kind)
        if array is None:
            self._refuse(wanted)
        if finite and not np.isfinite(array).all():
            self._fail(say("not-finite", name=self._name or say("the-result"), seen=array))
        return array

    def _refuse(self, wanted: Text) -> NoReturn:
        name = self._name or say("the-result")
        self._fail(say("wrong-shape", name=name, seen=describe(self._raw), expected=wanted))

    def _fail(self, message: Text) -> NoReturn:
        case = current_case.get()
        case.seen = case.expected = None
        raise Failed(message)


def as_array(raw: Any, shape: tuple[int | None, ...], kind: type = float) -> NDArray[Any] | None:
    try:
        array = np.asarray(raw)
    except ValueError:  # ragged: perhaps flat points and columns mixed
        rows = [as_array(row, shape[1:], kind) for row in raw] if len(shape) > 1 else [None]
        shapes = {None if row is None else row.shape for row in rows}
        return as_array(rows, shape, kind) if len(shapes) == 1 and None not in shapes else None
    if array.dtype.kind == "c" and kind is float and not array.imag.any():
        array = array.real
    if array.dtype.kind not in ("biufc" if kind is complex else "biuf"):
        return None
    if array.ndim != len(shape):
        # Only axes of length 1 may be added or dropped.
        wanted = [-1 if length is None else length for length in shape]
        try:
            reshaped = array.reshape([max(length, 0) for length in wanted] if array.size == 0 else wanted)
        except ValueError:
            return None
        if array.size and reshaped.squeeze().shape != array.squeeze().shape:
            return None
        array = reshaped
    fits = all(length in (None, actual) for length, actual in zip(shape, array.shape, strict=True))
    return array.astype(kind) if fits else None


def _an_array(shape: tuple[int | None, ...]) -> Text:
    return say("an-array", shape=" × ".join("k" if length is None else str(length) for length in shape))


def describe(raw: Any) -> Text:
    match raw:
        case None:
            return say("nothing")
        case np.ndarray() if raw.ndim:
            return _an_array(raw.shape)
        case list():
            return say("a-tuple", count=len(raw))
        case dict():
            return say("an-object")
        case str():
            return say("the-text", text=raw[:60])
    return say("the-value", value=raw)
