"""Keeps the start and the end of what the student prints, cheaply."""

import builtins
import io
import sys
from collections import deque
from typing import Any

import numpy as np

from grader.sandbox.protocol.messages import MAX_OUTPUT

_CUT = "\n[…]\n"
_HALF = (MAX_OUTPUT - len(_CUT)) // 2
_EAGER_PRINTS = 20
_LAST_PIECES = 100
_UNCHANGING = frozenset({str, int, float, bool, type(None), np.float64, np.int64, np.bool_})
_print = builtins.print

_Deferred = tuple[list[Any], str, str]


class Output:
    def __init__(self) -> None:
        self._stream = _Stream(self)
        self._tail: deque[str | _Deferred] = deque(maxlen=_LAST_PIECES)
        self._clear()

    def _clear(self) -> None:
        self._head: list[str] = []
        self._room = _HALF
        self._costly_prints = self._pieces = 0
        self._tail.clear()

    def attach(self) -> None:
        sys.stdout = sys.stderr = self._stream
        if sys.stdin is None or sys.stdin.closed:
            sys.stdin = io.StringIO()

    def write(self, text: str) -> None:
        if self._room > 0:
            self._head.append(text[: self._room])
            text, self._room = text[self._room :], self._room - len(text)
        if text:
            self._tail.append(text[-_HALF - 1 :])
            self._pieces += 1

    def print(
        self, *values: Any, sep: Any = " ", end: Any = "\n", file: Any = None, flush: Any = False
    ) -> None:
        """Formatting an array costs more than a solver's step, so only the lines that are kept are."""
        if (sys.stdout if file is None else file) is not self._stream:
            _print(*values, sep=sep, end=end, file=file, flush=flush)
            return
        sep, end = " " if sep is None else sep, "\n" if end is None else end
        if np.ndarray in map(type, values):
            self._costly_prints += 1
            if self._costly_prints > _EAGER_PRINTS:
                self._room = 0
                self._tail.append(([_frozen(value) for value in values], sep, end))
                self._pieces += 1
                return
        self.write(sep.join(map(str, values)) + end)

    def take(self) -> str:
        if not self._head and not self._tail:
            return ""
        tail = "".join(piece if isinstance(piece, str) else _format(*piece) for piece in self._tail)
        is_cut = self._pieces > _LAST_PIECES or len(tail) > _HALF
        text = "".join(self._head) + (_CUT if is_cut else "") + tail[-_HALF:]
        self._clear()
        return text


def _frozen(value: Any) -> Any:
    if type(value) in _UNCHANGING and (type(value) is not str or len(value) < _HALF):
        return value
    if type(value) is np.ndarray and value.size <= 1000 and value.dtype.kind != "O":
        return value.copy()
    return str(value)[-_HALF:]


def _format(values: list[Any], sep: str, end: str) -> str:
    try:
        return sep.join(map(str, values)) + end
    except Exception:  # the student's own print options, say
        return "\n"


class _Stream(io.TextIOBase):
    encoding = "utf-8"

    def __init__(self, output: Output) -> None:
        self._output = output

    def write(self, text: str) -> int:
        if not isinstance(text, str):
            raise TypeError(f"write() argument must be str, not {type(text).__name__}")
        self._output.write(text)
        return len(text)

    def writable(self) -> bool:
        return True

    def close(self) -> None:
        """It stays open: a later `print` in a solver must not fail for it."""

    def reconfigure(self, **_: object) -> None:
        """Scripts written on Windows ask for UTF-8 this way."""

    def fileno(self) -> int:
        return 1

    @property
    def buffer(self) -> io.BytesIO:
        return io.BytesIO()
