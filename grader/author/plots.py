"""Plots for a report. `label` is a key of `texts`, or a Text from `say`; `show` takes a key of `plots`."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from grader.author.case import current_case
from grader.author.expectations import say
from grader.labs.messages import fill
from grader.model import plot as drawn
from grader.model.plot import AnyLayer, Numbers, Role
from grader.model.text import Text

Label = str | Text | None
Range = tuple[float, float]
_MOST_POINTS, _GRID, _LEVELS = 600, 61, 14


def show(
    key: str,
    /,
    *layers: AnyLayer,
    log_x: bool = False,
    log_y: bool = False,
    x_range: Range | None = None,
    y_range: Range | None = None,
    x_names: Sequence[str | Text] = (),
    y_names: Sequence[str | Text] = (),
    equal_scales: bool = False,
    **values: object,
) -> None:
    """Call it before the `expect`s, so that the plot is there whether or not they hold."""
    case = current_case.get()
    if case.secret:
        return
    words = case.messages.plots[key]

    def axis(label: Text | str, log: bool, limits: Range | None, names: Sequence[str | Text]) -> drawn.Axis:
        ends = _numbers(limits or ())
        span = (ends[0], ends[1]) if ends and ends[0] is not None and ends[1] is not None else None
        categories = tuple(name if isinstance(name, Text) else say(name) for name in names)
        return drawn.Axis(Text.same(label) if isinstance(label, str) else label, log, span, categories)

    x, y = axis(words.x, log_x, x_range, x_names), axis(words.y, log_y, y_range, y_names)
    case.plots.append(
        drawn.Plot(fill(words.title, values), fill(words.caption, values), x, y, layers, equal_scales)
    )


def line(x: ArrayLike, y: ArrayLike, role: Role, label: Label = None, *, markers: bool = False) -> drawn.Line:
    return drawn.Line(_numbers(x), _numbers(y), markers, role=role, label=_text(label, role))


def points(x: ArrayLike, y: ArrayLike, role: Role, label: Label = None) -> drawn.Points:
    return drawn.Points(_numbers(x), _numbers(y), role=role, label=_text(label, role))


def polygon(x: ArrayLike, y: ArrayLike, role: Role, label: Label = None) -> drawn.Polygon:
    return drawn.Polygon(_numbers(x), _numbers(y), role=role, label=_text(label, role))


def circles(x: ArrayLike, y: ArrayLike, radius: ArrayLike, role: Role, label: Label = None) -> drawn.Circles:
    return drawn.Circles(_numbers(x), _numbers(y), _numbers(radius), role=role, label=_text(label, role))


def bars(heights: ArrayLike, role: Role, label: Label = None) -> drawn.Bars:
    return drawn.Bars(_numbers(heights), role=role, label=_text(label, role))


def rule(axis: Literal["x", "y"], at: float, role: Role, label: Label = None) -> drawn.Rule:
    return drawn.Rule(axis, _finite(at), role=role, label=_text(label, role))


def band(axis: Literal["x", "y"], low: float, high: float, role: Role, label: Label = None) -> drawn.Band:
    return drawn.Band(axis, _finite(low), _finite(high), role=role, label=_text(label, role))


def heatmap(matrix: ArrayLike, low: float, high: float, label: Label = None) -> drawn.Heatmap:
    rows = tuple(_numbers(row[:40]) for row in np.atleast_2d(matrix)[:40])
    return drawn.Heatmap(rows, _finite(low), _finite(high), label=_text(label, "neutral"))


@lru_cache(maxsize=32)
def contours(f: Callable[[Any], float], x_range: Range, y_range: Range) -> drawn.Contours:
    """Level lines of f([x, y]). They are computed once a class if `f` is the same object each time."""
    from contourpy import contour_generator

    xs, ys = np.linspace(*x_range, _GRID), np.linspace(*y_range, _GRID)
    heights = np.array([[f(point) for point in row] for row in np.stack(np.meshgrid(xs, ys), axis=-1)])
    # Equal areas between levels show a valley's floor as well as its walls.
    levels = np.nanquantile(heights, np.linspace(0.1, 0.98, _LEVELS) ** 2)
    generator = contour_generator(xs, ys, heights)
    decimals = 3 - int(np.floor(np.log10(min(np.ptp(xs), np.ptp(ys)))))
    found = [
        (tuple(np.round(path, decimals).ravel().tolist()), round(rank / (_LEVELS - 1), 2))
        for rank, level in enumerate(levels)
        for path in map(np.asarray, generator.lines(level))
    ]
    return drawn.Contours(tuple(path for path, _ in found), tuple(height for _, height in found))


def _text(label: Label, role: Role) -> Text | None:
    if label is None:
        return say(f"role-{role}") if role in ("student", "reference") else None
    return say(label) if isinstance(label, str) else label


def _numbers(values: ArrayLike) -> Numbers:
    kept = np.asarray(values, float).ravel()[:_MOST_POINTS].tolist()
    return tuple(float(f"{value:.6g}") if abs(value) < 1e300 else None for value in kept)


def _finite(value: float) -> float:
    return float(np.clip(np.nan_to_num(value), -1e300, 1e300))
