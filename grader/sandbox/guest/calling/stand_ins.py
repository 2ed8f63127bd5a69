"""Stand-ins for the problem's functions of a point, which answer in the form that the code expects."""

import struct
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from grader.sandbox.guest.calling.forms import Rebuild, flatten, form_of, rebuilder, vector_as
from grader.sandbox.guest.calling.values import Values

_FLOAT = np.dtype(np.float64)
_GRID_RUN = 5


class StandIn:
    """`model` is the student's own function of the same role, whose answer shows the form to use.

    Each of the description's `parts` is a function of the judge's, with one entry of its answer or None.
    """

    def __init__(
        self,
        description: dict[str, Any],
        size: int,
        values: Values,
        model: Callable[..., Any] | None,
        skip: int,
    ) -> None:
        self._parts: list[list[Any]] = description["parts"]
        self._form, self._sign = description.get("form", ""), description.get("sign", 1)
        self._is_global, self._padding = description.get("global", False), description.get("items", 0)
        self._size, self._values, self._model = size, values, model
        self._skip = skip + description.get("at", 0)
        self._point = struct.Struct(f"{size}d")
        self._answers = {number: struct.Struct(f"{values.sizes[number]}d") for number, _ in self._parts}
        self._whole = self._parts[0][0] if [entry for _, entry in self._parts] == [None] else None
        self._is_scalar = self._whole is not None and not values.shapes[self._whole]
        self.__name__ = "f" if self._is_scalar else "derivative"
        self._rebuild: Rebuild | None = None
        self._grids = _GridSpotter() if self._is_scalar and size == 2 and description.get("drawn") else None
        values.wanted.update(self._answers)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        given = (*arguments, *keywords.values())[self._skip :] if self._skip or keywords else arguments
        if point := self._usual_point(given):
            first = given[0]
        else:
            first, found = _find_point(given, self._size)
            if found.size != self._size:
                return self._on_grid(found, arguments, keywords)
            point = found.tobytes()
        if self._grids is not None and self._grids.is_drawing(point):
            return np.float64(0.0)
        if self._rebuild is None:
            self._rebuild = rebuilder(self._learn_form(first, arguments, keywords))[0]
        at = self._values.at
        if self._whole is not None and self._sign > 0:
            return self._rebuild(self._answers[self._whole].unpack(at(self._is_global, self._whole, point)))
        answers = {key: each.unpack(at(self._is_global, key, point)) for key, each in self._answers.items()}
        parts = (answers[key] if entry is None else [answers[key][entry]] for key, entry in self._parts)
        return self._rebuild(
            [self._sign * number for part in parts for number in part] + [0.0] * self._padding
        )

    def _usual_point(self, arguments: tuple[Any, ...]) -> bytes:
        """Floats, as they are or in an array, a list or a tuple. Empty for anything else."""
        point = arguments[0] if len(arguments) == 1 else arguments
        if type(point) is np.ndarray:
            return point.tobytes() if point.size == self._size and point.dtype is _FLOAT else b""
        is_point = type(point) in (tuple, list) and len(point) == self._size
        return (
            self._point.pack(*point) if is_point and all(isinstance(each, float) for each in point) else b""
        )

    def _learn_form(self, first: Any, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        shapes = [self._values.shapes[number] if entry is None else [] for number, entry in self._parts]
        form = self._form
        if self._model is not None:
            try:
                answer = self._model(*arguments, **keywords)
                if len(flatten(answer)) == sum(int(np.prod(shape)) for shape in shapes):
                    return answer
                form = form or form_of(answer)  # it is written for a problem of another size
            except Exception:  # a broken derivative is charged to its own task
                pass
        if not form or form == "array":
            form = own if (own := form_of(first)) in ("column", "matrix") and self._size > 1 else "array"
        zeros = [_zeros(shape, form) for shape in shapes]
        return zeros[0] if len(zeros) == 1 else (*zeros, *[0.0] * (self._padding - len(zeros)))

    def _on_grid(self, points: np.ndarray, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        """Many points at once: the student is drawing, and the judge need not know."""
        size = self._size
        if points.ndim < 2 or size not in points.shape or (not self._is_scalar and points.size <= size**2):
            raise TypeError(f"a point has {size} coordinates, but this one has shape {points.shape}")
        if self._model is not None:
            return self._model(*arguments, **keywords)
        zeros = np.zeros(points.shape[1:] if len(points) == size else points.shape[:-1])
        count = sum(self._values.sizes[number] if entry is None else 1 for number, entry in self._parts)
        return zeros if count == 1 else np.array([zeros] * count)


def _zeros(shape: list[int], form: str) -> Any:
    if len(shape) == 1:
        return vector_as(form, np.zeros(shape))
    return 0.0 if not shape else np.asmatrix(np.zeros(shape)) if form == "matrix" else np.zeros(shape)


def _find_point(arguments: tuple[Any, ...], size: int) -> tuple[Any, np.ndarray]:
    numeric = [value for value in arguments if not callable(value) and not isinstance(value, str | None)]
    if not numeric:
        raise TypeError("missing argument: the point")
    first = numeric[0]
    is_whole = isinstance(first, np.ndarray) and first.size == size and (first.ndim == 1 or len(numeric) == 1)
    if not is_whole and len(numeric) >= size > 1 and len({np.shape(each) for each in numeric[:size]}) == 1:
        point = np.array(numeric[:size], float)
    elif isinstance(first, list | tuple) and np.ndim(first[0]) < 2:
        point = np.array(flatten(first))
        point = point.reshape(size, -1) if point.size > size == len(first) else point
    else:
        first = next((each for each in numeric if np.size(each) == size), first)
        point = np.array(first, float)
    return first, point.ravel() if point.size == size else point


class _GridSpotter:
    """Notices a line of code that walks f along the rows of a grid, point by point, to draw it."""

    def __init__(self) -> None:
        self._drawing: set[tuple[Any, int]] = set()
        self._last, self._move, self._run = (0.0, 0.0), (0.0, 0.0), 0

    def is_drawing(self, point: bytes) -> bool:
        if self._drawing and _calling_site() in self._drawing:
            return True
        x, y = struct.unpack("2d", point)
        move = (x - self._last[0], y - self._last[1])
        steady = 0.0 in move and abs(sum(move) - sum(self._move)) < 1e-9 * abs(sum(move))
        self._last, self._move, self._run = (x, y), move, self._run + 1 if steady else 0
        if self._run >= _GRID_RUN:
            self._drawing.add(_calling_site())
        return False


def _calling_site() -> tuple[Any, int]:
    frame = sys._getframe(3)  # past the spotter and the stand-in
    if frame.f_code.co_name == "redirected" and frame.f_back:
        frame = frame.f_back
    return frame.f_code, frame.f_lasti
