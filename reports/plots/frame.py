"""Which values a plot shows, and where each one lands."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from grader.model import plot as model
from reports.plots.geometry import Box, Point

Direction = Literal["x", "y"]
HUGE = 1e300  # differences and margins of such values are still finite
MARGIN = 0.05


class Span(NamedTuple):
    """`low` and `high` are decimal logarithms on a log axis."""

    low: float
    high: float
    log: bool = False
    whole: bool = False  # every value is an integer

    @property
    def length(self) -> float:
        return self.high - self.low

    def at_least(self, length: float) -> "Span":
        extra = max(0.0, length - self.length) / 2
        return self._replace(low=self.low - extra, high=self.high + extra)


class Scale(NamedTuple):
    span: Span
    start: float  # where `span.low` lands
    end: float

    def place(self, values: Iterable[float | None]) -> list[float | None]:
        low, start, length, size = self.span.low, self.start, self.span.length, self.end - self.start
        placed = [
            None if value is None else start + (value - low) / length * size
            for value in _drawable(values, self.span.log)
        ]
        return [at if at is None or -HUGE < at < HUGE else math.copysign(HUGE, at) for at in placed]

    def pin(self, value: float) -> float:
        """The nearest place inside the frame, also for an infinity or a zero on a log axis."""
        (at,) = self.place([max(-HUGE, min(value, HUGE))])
        first, last = sorted((self.start, self.end))
        return self.start if at is None else max(first, min(at, last))


class Frame(NamedTuple):
    x: Scale
    y: Scale

    @property
    def box(self) -> Box:
        """A hair wider than the frame, so that rounding loses no point on its edge."""
        top, bottom = sorted((self.y.start, self.y.end))
        return Box(self.x.start - 0.01, top - 0.01, self.x.end + 0.01, bottom + 0.01)

    def place(self, xs: Iterable[float | None], ys: Iterable[float | None]) -> list[Point | None]:
        pairs = zip(self.x.place(xs), self.y.place(ys), strict=False)
        return [None if x is None or y is None else (x, y) for x, y in pairs]


def _drawable(values: Iterable[float | None], log: bool) -> list[float | None]:
    if log:
        return [math.log10(value) if value and 0 < value < math.inf else None for value in values]
    return [value if value is not None and math.isfinite(value) else None for value in values]


def span_of(plot: model.Plot, direction: Direction) -> Span:
    axis = plot.x if direction == "x" else plot.y
    limits = [value for value in _drawable(axis.limits or (), axis.log) if value is not None]
    values = [value for layer in plot.layers for value in _extent(layer, direction)]
    known = [value for value in _drawable(values, axis.log) if value is not None]
    whole = not axis.log and bool(known) and all(value % 1 == 0 for value in known) and not plot.equal_scales
    if len(limits) == 2 and limits[0] != limits[1]:
        return _widened(min(limits), max(limits), axis.log, whole, margin=0.0)
    if slots := max([len(axis.categories), *(_slots(layer, direction) for layer in plot.layers)]):
        return Span(-0.5, slots - 0.5, whole=True)
    only_contours = _contours_enclose(plot, direction, values)
    span = _widened(
        min(known, default=0), max(known, default=1), axis.log, whole, MARGIN * (not only_contours)
    )
    has_bars = any(isinstance(layer, model.Bars) for layer in plot.layers)
    if has_bars and direction == "y" and axis.log:
        return span._replace(low=span.low - 0.5)  # or the shortest bar would have no height
    return span._replace(low=0.0) if has_bars and direction == "y" and min(known) == 0 else span


def _widened(low: float, high: float, log: bool, whole: bool, margin: float) -> Span:
    bound = 300.0 if log else HUGE
    low, high = (max(-bound, min(value, bound)) for value in (low, high))
    size = max(abs(low), abs(high), 1.0 if log else 0.0)
    if high - low <= max(1e-9 * size, 1 / HUGE):
        extra = 1.0 if log or size < 1e-290 else max(size / 10, float(whole))
    else:
        extra = min((high - low) * margin, 5.0 if log else math.inf)
    return Span(low - extra, high + extra, log, whole and high - low + 2 * extra >= 1)


def _contours_enclose(plot: model.Plot, direction: Direction, values: Sequence[float | None]) -> bool:
    """Level lines were cut at the edge of a grid: a margin around them would look like flat ground."""
    ends = [
        end for layer in plot.layers if isinstance(layer, model.Contours) for end in _extent(layer, direction)
    ]
    known = [end for end in ends if end is not None]
    if not known:
        return False
    low, high = min(known), max(known)
    return all(value is None or low <= value <= high for value in values)


def _slots(layer: model.AnyLayer, direction: Direction) -> int:
    if isinstance(layer, model.Heatmap):
        return max(map(len, layer.rows), default=0) if direction == "x" else len(layer.rows)
    return len(layer.heights) if isinstance(layer, model.Bars) and direction == "x" else 0


def _extent(layer: model.AnyLayer, direction: Direction) -> Sequence[float | None]:
    match layer:
        case model.Line() | model.Points() | model.Polygon():
            return layer.x if direction == "x" else layer.y
        case model.Contours():
            return _contour_extent(layer, direction)
        case model.Rule(axis=axis) if axis == direction:
            return [layer.at]
        case model.Band(axis=axis) if axis == direction:
            return [layer.low, layer.high]
        case model.Circles():
            discs = zip(layer.x if direction == "x" else layer.y, layer.radius, strict=False)
            return [
                at + side * radius for at, radius in discs if at is not None and radius for side in (-1, 1)
            ]
        case model.Bars() if direction == "y":
            return [0.0, *layer.heights]
    return []


@lru_cache(maxsize=64)
def _contour_extent(layer: model.Contours, direction: Direction) -> Sequence[float]:
    values = [value for line in layer.lines for value in line[direction == "y" :: 2] if math.isfinite(value)]
    return (min(values), max(values)) if values else ()
