"""Draws each kind of layer, and its key in the legend."""

import math
from functools import lru_cache

from grader.model import plot as model
from reports.plots.frame import Frame
from reports.plots.geometry import Box, Point, clip_polygon, path_data, spaced, spread, thin, visible_runs
from reports.plots.heatmap import draw_heatmap, shade_key
from reports.plots.pens import SvgPen, outline
from reports.safe import Budget
from reports.words import Words

MAX_LINE_MARKERS, MAX_POINTS, MAX_CIRCLES, MAX_BARS = 150, 2000, 80, 400
CONTOUR_BYTES = 120_000
_UNIT_CIRCLE = [(math.cos(turn * math.pi / 32), math.sin(turn * math.pi / 32)) for turn in range(65)]


def draw_layer(layer: model.AnyLayer, pen: SvgPen, plot: model.Plot, frame: Frame, words: Words) -> str:
    match layer:
        case model.Line():
            return _line(layer, pen, frame)
        case model.Points():
            return pen.marks(spread(_inside(frame.place(layer.x, layer.y), frame.box), 1.0, MAX_POINTS))
        case model.Contours():
            return _contours(layer, frame)
        case model.Rule():
            return _rule(layer, pen, frame)
        case model.Band():
            return _band(layer, pen, frame)
        case model.Polygon():
            return _shape(frame.place((*layer.x, *layer.x[:1]), (*layer.y, *layer.y[:1])), pen, frame)
        case model.Circles():
            return _circles(layer, pen, frame)
        case model.Bars():
            return _bars(layer, pen, plot, frame)
        case model.Heatmap():
            return draw_heatmap(layer, frame, words)


def draw_key(layer: model.AnyLayer, pen: SvgPen) -> str:
    """A sample of the layer, 30 units by 14."""
    swatch = Box(3, 1, 27, 13)
    match layer:
        case model.Line():
            return _stroke("M0 7H30", layer, pen) + pen.marks([(15, 7)] * layer.markers)
        case model.Rule():
            return pen.line("M0 7H30")
        case model.Points():
            return pen.marks([(15, 7)])
        case model.Contours():
            return f'<path d="M1 12Q15-6 29 12M8 13Q15 3 22 13" fill="none" stroke="{_level_colour(0.3)}"/>'
        case model.Band():
            return pen.block(swatch)
        case model.Bars():
            return _bar(swatch, pen)
        case model.Heatmap():
            return shade_key()
    return pen.area(outline(swatch)) + pen.line(outline(swatch))


def _inside(points: list[Point | None], box: Box) -> list[Point]:
    return [point for point in points if point and box.holds(point)]


def _line(layer: model.Line, pen: SvgPen, frame: Frame) -> str:
    points = list(thin(frame.place(layer.x, layer.y)))
    runs = list(visible_runs(points, frame.box))
    data = "".join(path_data(run) for run in runs if len(run) > 1)
    # A path that never moves, or a point between two gaps, would otherwise be invisible.
    marked = _inside(points, frame.box) if layer.markers else [run[0] for run in runs if len(run) == 1]
    return (_stroke(data, layer, pen) if data else "") + pen.marks(
        spread(spaced(marked, 6.0), 2.0, MAX_LINE_MARKERS)
    )


def _stroke(data: str, layer: model.Line, pen: SvgPen) -> str:
    """The reference has a halo, which still shows when a right answer lies exactly on top of it."""
    if layer.role != "reference":
        return pen.line(data)
    return f'<g opacity=".28">{pen._replace(dash="", width=7).line(data)}</g>{pen.line(data)}'


def _level_colour(height: float) -> str:
    height = min(max(height, 0.0), 1.0) if math.isfinite(height) else 0.5
    return "#" + "".join(
        f"{round(low + (high - low) * height):02x}" for low, high in ((122, 208), (146, 214), (156, 216))
    )


@lru_cache(maxsize=64)
def _contours(layer: model.Contours, frame: Frame) -> str:
    """The same level lines lie behind a whole class's paths."""
    levels: dict[str, list[str]] = {}
    budget = Budget(CONTOUR_BYTES)
    for line, height in zip(layer.lines, layer.heights, strict=False):
        runs = visible_runs(thin(frame.place(line[::2], line[1::2])), frame.box)
        data = "".join(path_data(run) for run in runs if len(run) > 1)
        if budget.admits(data):
            levels.setdefault(_level_colour(height), []).append(data)
    paths = "".join(f'<path d="{"".join(data)}" stroke="{colour}"/>' for colour, data in levels.items())
    return f'<g fill="none" stroke-width=".8">{paths}</g>'


def _rule(layer: model.Rule, pen: SvgPen, frame: Frame) -> str:
    box = frame.box
    (at,) = (frame.x if layer.axis == "x" else frame.y).place([layer.at])
    if at is None:
        return ""
    ends = [(at, box.top), (at, box.bottom)] if layer.axis == "x" else [(box.left, at), (box.right, at)]
    return pen.line(path_data(ends)) if box.holds(ends[0]) else ""


def _band(layer: model.Band, pen: SvgPen, frame: Frame) -> str:
    scale = frame.x if layer.axis == "x" else frame.y
    first, last = sorted((scale.pin(layer.low), scale.pin(layer.high)))
    if layer.axis == "x":
        return pen.block(frame.box._replace(left=first, right=last))
    return pen.block(frame.box._replace(top=first, bottom=last))


def _shape(ring: list[Point | None], pen: SvgPen, frame: Frame, shade: float | None = None) -> str:
    corners = [point for point in thin(ring) if point]
    inside = clip_polygon(corners, frame.box)
    edge = "".join(path_data(run) for run in visible_runs(corners, frame.box))
    return (pen.area(path_data(inside), shade) if inside else "") + (pen.line(edge) if edge else "")


def _circles(layer: model.Circles, pen: SvgPen, frame: Frame) -> str:
    shapes = []
    for x, y, radius in list(zip(layer.x, layer.y, layer.radius, strict=False))[:MAX_CIRCLES]:
        if x is not None and y is not None and radius is not None:
            xs, ys = zip(*((x + radius * cos, y + radius * sin) for cos, sin in _UNIT_CIRCLE), strict=True)
            shapes.append(_shape(frame.place(xs, ys), pen._replace(width=1), frame, shade=0.04))
    return "".join(shapes)


def _bars(layer: model.Bars, pen: SvgPen, plot: model.Plot, frame: Frame) -> str:
    group = [other for other in plot.layers if isinstance(other, model.Bars)]
    rank = next(index for index, other in enumerate(group) if other is layer)
    width = 0.76 / len(group)
    bars = []
    for position, height in enumerate(layer.heights[:MAX_BARS]):
        if height and math.isfinite(height):
            left = position - 0.38 + rank * width
            top, bottom = sorted((frame.y.pin(0), frame.y.pin(height)))
            bars.append(_bar(Box(frame.x.pin(left), top, frame.x.pin(left + 0.92 * width), bottom), pen))
    return "".join(bars)


def _bar(box: Box, pen: SvgPen) -> str:
    shade = 2 * pen.shade if pen.slope else min(7 * pen.shade, 0.85 if pen.marker == "disc" else 0.45)
    return pen.block(box, round(shade, 2)) + pen._replace(dash="", width=1).line(outline(box))
