"""Stand-ins for f, ∇f and ∇²f of two variables, which answer in the form that the student's code expects."""

import struct
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from grader.sandbox.guest.calling.forms import Rebuild, flatten, rebuilder

# Each quantity is one entry of the answer of the judge's function of that order.
_PLACES = {
    "f": (0, 0),
    "g1": (1, 0),
    "g2": (1, 1),
    "h11": (2, 0),
    "h12": (2, 1),
    "h21": (2, 2),
    "h22": (2, 3),
}
_WHOLE = {("f",): 0, ("g1", "g2"): 1, ("h11", "h12", "h21", "h22"): 2}
_POINT = struct.Struct("2d")
_ANSWERS = [struct.Struct(f"{size}d") for size in (1, 2, 4)]
_FLOAT = np.dtype(np.float64)
_GRID_RUN = 5


class StandIn:
    """`model` is the student's own function of the same role, whose answer shows the form to use."""

    def __init__(
        self,
        quantities: list[str],
        evaluate: Callable[[int, bytes], bytes],
        model: Callable[..., Any] | None,
        form: str,
        skip: int = 0,
    ) -> None:
        self.__name__ = "f" if quantities == ["f"] else "derivative"
        self._places = [_PLACES[quantity] for quantity in quantities]
        self.orders = sorted(dict(self._places))
        self._order = _WHOLE.get(tuple(quantities))
        self._evaluate, self._model, self._form, self._skip = evaluate, model, form, skip
        self._rebuild: Rebuild | None = None
        self._grids = _GridSpotter() if self._order == 0 else None

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        given = (*arguments[self._skip :], *keywords.values()) if self._skip or keywords else arguments
        if point := _usual_point(given):
            first = given[0]
        else:
            first, found = _find_point(given)
            if found.size != 2:
                return self._on_grid(found, arguments, keywords)
            point = found.tobytes()
        if self._grids is not None and self._grids.is_drawing(point):
            return np.float64(0.0)
        if self._rebuild is None:
            self._rebuild = rebuilder(self._learn_form(first, arguments, keywords))[0]
        if self._order is not None:
            return self._rebuild(_ANSWERS[self._order].unpack(self._evaluate(self._order, point)))
        answers = {order: _ANSWERS[order].unpack(self._evaluate(order, point)) for order in self.orders}
        return self._rebuild([answers[order][entry] for order, entry in self._places])

    def _learn_form(self, first: Any, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        if self._model is not None:
            try:
                answer = self._model(*arguments, **keywords)
                if len(flatten(answer)) == len(self._places):
                    return answer
            except Exception:  # a broken derivative is charged to its own task
                pass
        size = len(self._places)
        if size == 1:
            return 0.0
        if self._order is None:
            shapes = {0: (), 1: (2,), 2: (2, 2)}
            return tuple(np.zeros(shapes[order]) for order in self.orders)
        is_column = self._form in ("column", "matrix") or np.shape(first) == (2, 1)
        zeros = np.zeros((2, 2) if size == 4 else (2, 1) if is_column else (2,))
        return np.asmatrix(zeros) if self._form == "matrix" or isinstance(first, np.matrix) else zeros

    def _on_grid(self, points: np.ndarray, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        """Many points at once: the student is drawing, and the judge need not know."""
        if points.ndim < 2 or 2 not in points.shape or (self._order != 0 and points.size <= 4):
            raise TypeError(f"a point has 2 coordinates, but this one has shape {points.shape}")
        if self._model is not None:
            return self._model(*arguments, **keywords)
        zeros = np.zeros(points.shape[1:] if len(points) == 2 else points.shape[:-1])
        return zeros if len(self._places) == 1 else np.array([zeros] * len(self._places))


def _usual_point(arguments: tuple[Any, ...]) -> bytes:
    """Two floats, as they are or in an array, a list or a tuple. Empty for anything else."""
    pair = arguments[0] if len(arguments) == 1 else arguments
    if type(pair) is np.ndarray:
        return pair.tobytes() if pair.size == 2 and pair.dtype is _FLOAT else b""
    is_pair = type(pair) in (tuple, list) and len(pair) == 2
    return (
        _POINT.pack(*pair) if is_pair and isinstance(pair[0], float) and isinstance(pair[1], float) else b""
    )


def _find_point(arguments: tuple[Any, ...]) -> tuple[Any, np.ndarray]:
    first = arguments[0] if arguments else None
    if type(first) is np.ndarray and first.shape == (2,):
        return first, first.astype(float, copy=False)
    if isinstance(first, np.ndarray) and len(arguments) == 1 and first.size == 2:
        return first, np.array(first, float).ravel()
    numeric = [value for value in arguments if not callable(value) and not isinstance(value, str | None)]
    if not numeric:
        raise TypeError("missing argument: the point")
    first = numeric[0]
    if len(numeric) > 1 and np.shape(first) == np.shape(numeric[1]):
        point = np.array(numeric[:2], float)
    else:
        point = np.array(
            flatten(first) if isinstance(first, list | tuple) and np.ndim(first[0]) < 2 else first, float
        )
    if point.size > 2 and point.ndim == 1 and isinstance(first, list | tuple) and len(first) == 2:
        point = point.reshape(2, -1)
    return first, point.ravel() if point.size == 2 else point


class _GridSpotter:
    """Notices a line of code that walks f along the rows of a grid, point by point, to draw it."""

    def __init__(self) -> None:
        self._drawing: set[tuple[Any, int]] = set()
        self._last, self._move, self._run = (0.0, 0.0), (0.0, 0.0), 0

    def is_drawing(self, point: bytes) -> bool:
        if self._drawing and _calling_site() in self._drawing:
            return True
        x, y = _POINT.unpack(point)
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
