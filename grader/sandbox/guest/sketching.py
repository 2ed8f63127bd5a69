"""Notes what the script's plotting calls are given, whether matplotlib is the real one or a stand-in."""

import math
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

import msgspec
import numpy as np

from grader.sandbox.protocol import places, sketches
from grader.sandbox.protocol.messages import MAX_NAME, MAX_SKETCH_BYTES, Spot
from grader.sandbox.protocol.sketches import MAX_STROKE_POINTS, Relief, Sketch, Sketches, Stroke

# The script's time is limited, so that noting must stay cheap whatever it draws.
_MOST_CALLS, _MOST_CALLS_OF_A_LINE, _MOST_POINTS = 8000, 2000, 80_000

Arguments = tuple[Any, ...]
Options = dict[str, Any]


class Sketchbook:
    def __init__(self) -> None:
        self.is_open = False
        self._pages = Sketches()
        self._calls = self._points = self._figures = 0
        self._calls_at: Counter[Spot | None] = Counter()
        self._piecemeal: dict[tuple[int, Spot | None], Stroke] = {}

    def new_figure(self) -> int:
        self._figures += 1
        return self._figures

    def note_figure(self, figure: int, action: str, arguments: Arguments, options: Options) -> None:
        """A legend or a label that all the axes of a figure share."""
        for sketch in self._pages.axes:
            if sketch.figure == figure:
                self.note(sketch, SHARED[action], arguments, options)

    def note(self, sketch: Sketch, action: str, arguments: Arguments, options: Options) -> None:
        """It never raises: the script must run as if nobody were looking."""
        if not (self.is_open and action in ACTIONS):
            return
        try:
            if action in _DRAWINGS:
                self._begin(sketch)
                sketch.has_names |= options.get("label") is not None
            ACTIONS[action](self, sketch, arguments, options)
        except Exception:
            self.miss()

    def miss(self) -> None:
        self._pages.whole = False

    def close(self) -> bytes:
        """Empty if the notes cannot be sent."""
        self.is_open = False
        with suppress(Exception):
            if len(encoded := msgspec.msgpack.encode(self._pages)) <= MAX_SKETCH_BYTES:
                return encoded
        return b""

    def _begin(self, sketch: Sketch) -> None:
        spot = _here()
        self._calls += 1
        self._calls_at[spot] += 1
        self.is_open = self._calls < _MOST_CALLS
        if not self.is_open or self._calls_at[spot] > _MOST_CALLS_OF_A_LINE:
            raise OverflowError
        if sketch.spot is None:
            if len(self._pages.axes) >= sketches.MAX_SKETCHES:
                raise OverflowError
            sketch.spot = spot or ("", 0)
            self._pages.axes.append(sketch)

    def stroke(self, sketch: Sketch, x: Any, y: Any, length: int) -> None:
        xs, ys, spot = np.ravel(x).tolist(), np.ravel(y).tolist(), _here()
        if not xs:
            return
        if len(xs) != len(ys) or self._points > _MOST_POINTS:
            raise OverflowError
        stroke = self._piecemeal.get((id(sketch), spot)) if length <= 2 else None
        if stroke is None or len(stroke.x) + 2 > MAX_STROKE_POINTS:
            if len(sketch.strokes) >= sketches.MAX_STROKES:
                raise OverflowError
            sketch.strokes.append(stroke := Stroke([], [], spot, 0))
            if length <= 2:
                self._piecemeal[id(sketch), spot] = stroke
        elif math.dist((xs[0], ys[0]), (stroke.x[-1], stroke.y[-1])) < 1e-13:
            xs, ys, length = xs[1:], ys[1:], length - 1  # a segment that goes on from the last one
        stroke.x += xs[:MAX_STROKE_POINTS]
        stroke.y += ys[:MAX_STROKE_POINTS]
        stroke.length += length
        self._points += len(xs)


def _here() -> Spot | None:
    return places.innermost(sys._getframe())


def _head(values: Any) -> tuple[Any, int]:
    """The first rows, as floats, and the number of rows."""
    if not hasattr(values, "__len__") or getattr(values, "ndim", 1) == 0:
        return np.array([float(values)]), 1
    rows = values[:MAX_STROKE_POINTS] if isinstance(values, list | tuple | range) else np.asarray(values)
    return np.array(rows[:MAX_STROKE_POINTS], dtype=float), len(values)


def _series(arguments: Arguments) -> Iterator[Arguments]:
    """`plot` takes any number of groups `[x], y, [format]`."""
    group: Arguments = ()
    for argument in arguments:
        if not isinstance(argument, str):
            group += (argument,)
        if group and (isinstance(argument, str) or len(group) == 2):
            yield group
            group = ()
    if group:
        yield group


def _plot(book: Sketchbook, sketch: Sketch, arguments: Arguments, options: Options) -> None:
    if "data" in options:
        book.miss()
    for group in _series(arguments):
        y, length = _head(group[-1])
        x = _head(group[0])[0] if len(group) == 2 else np.arange(float(len(y)))
        if length:
            columns = np.broadcast_arrays(x.reshape(len(x), -1), y.reshape(len(y), -1))
            for xs, ys in zip(columns[0].T, columns[1].T, strict=True):
                book.stroke(sketch, xs, ys, length)


def _scatter(book: Sketchbook, sketch: Sketch, arguments: Arguments, options: Options) -> None:
    x, y = (*arguments, *(options[name] for name in "xy" if name in options))[:2]
    (xs, _), (ys, length) = _head(x), _head(y)
    book.stroke(sketch, xs.ravel()[:MAX_STROKE_POINTS], ys.ravel()[:MAX_STROKE_POINTS], length)


def _arrow(book: Sketchbook, sketch: Sketch, arguments: Arguments, _: Options) -> None:
    x, y, dx, dy = map(float, arguments[:4])
    book.stroke(sketch, [x, x + dx], [y, y + dy], 2)


def _annotate(book: Sketchbook, sketch: Sketch, arguments: Arguments, options: Options) -> None:
    """With no text, it is an arrow."""
    if arguments and arguments[0] == "" and "xytext" in options:
        x, y = np.array([options["xytext"], options.get("xy", arguments[-1])], dtype=float).T
        book.stroke(sketch, x, y, 2)


def _contour(_: Sketchbook, sketch: Sketch, arguments: Arguments, options: Options) -> None:
    z = np.asarray(arguments[2 if len(arguments) > 2 else 0])
    rows, columns = z.shape
    if len(arguments) > 2:
        x, y = np.asarray(arguments[0]), np.asarray(arguments[1])
    else:
        left, right, low, high = options.get("extent", (0, columns - 1, 0, rows - 1))
        x, y = np.linspace(left, right, columns), np.linspace(low, high, rows)
    picked = np.ix_(*(np.linspace(0, side - 1, sketches.RELIEF_SIDE).astype(int) for side in z.shape))
    grids = (np.broadcast_to(each, z.shape) for each in (x, y[:, None] if y.ndim == 1 else y, z))
    xs, ys, zs = (grid[picked].astype(float).ravel().tolist() for grid in grids)
    if len(sketch.reliefs) < sketches.MAX_RELIEFS:
        sketch.reliefs.append(Relief(xs, ys, zs, _here()))


def _legend(_: Sketchbook, sketch: Sketch, arguments: Arguments, options: Options) -> None:
    """With nothing to name, matplotlib draws no legend."""
    sketch.has_legend |= sketch.has_names or bool(arguments) or "labels" in options or "handles" in options


def _set(book: Sketchbook, sketch: Sketch, _: Arguments, options: Options) -> None:
    for name, value in options.items():
        book.note(sketch, f"set_{name}", (value,), {})


Action = Callable[[Sketchbook, Sketch, Arguments, Options], None]


def _setter(field: str, convert: Callable[[Any], object]) -> Action:
    def action(_: Sketchbook, sketch: Sketch, arguments: Arguments, options: Options) -> None:
        setattr(sketch, field, convert((*arguments, *options.values(), None)[0]))

    return action


def _on_log_axes(x: bool, y: bool) -> Action:
    def action(book: Sketchbook, sketch: Sketch, arguments: Arguments, options: Options) -> None:
        sketch.log_x, sketch.log_y = sketch.log_x or x, sketch.log_y or y
        _plot(book, sketch, arguments, options)

    return action


def _axis(_: Sketchbook, sketch: Sketch, arguments: Arguments, __: Options) -> None:
    words = [each for each in arguments if isinstance(each, str)]
    sketch.equal_scales |= not {"equal", "scaled", "square", "image"}.isdisjoint(words)


def _label(text: Any) -> str:
    return ("" if text is None else str(text)).strip()[:MAX_NAME].encode(errors="replace").decode()


def _is_log(scale: Any) -> bool:
    return scale in ("log", "symlog")


_SHADINGS, _OTHERS = "imshow pcolor pcolormesh", "axhline axvline bar barh fill fill_between hist stem"
_DRAWINGS: dict[str, Action] = {
    "plot": _plot,
    "semilogx": _on_log_axes(True, False),
    "semilogy": _on_log_axes(False, True),
    "loglog": _on_log_axes(True, True),
    "scatter": _scatter,
    "quiver": _scatter,
    "arrow": _arrow,
    "annotate": _annotate,
    "contour": _contour,
    "contourf": _contour,
    **dict.fromkeys(_SHADINGS.split(), _setter("is_shaded", lambda _: True)),
    **dict.fromkeys([*_OTHERS.split(), "add_patch", "plot_surface"], lambda *_: None),
}
ACTIONS: dict[str, Action] = {  # by the name of the method of `Axes`
    **_DRAWINGS,
    "legend": _legend,
    "set": _set,
    "axis": _axis,
    "set_xlabel": _setter("x_label", _label),
    "set_ylabel": _setter("y_label", _label),
    "set_xscale": _setter("log_x", _is_log),
    "set_yscale": _setter("log_y", _is_log),
    "set_aspect": _setter("equal_scales", lambda aspect: aspect in ("equal", 1)),
}
SHARED = {"legend": "legend", "supxlabel": "set_xlabel", "supylabel": "set_ylabel"}  # methods of `Figure`

book = Sketchbook()  # a process loads one hand-in
