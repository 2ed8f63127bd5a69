"""Lays out a plot's frame, and draws its grid and tick labels."""

import math
import textwrap
from typing import NamedTuple

from markupsafe import escape

from grader.model.plot import Axis, Heatmap, Plot
from reports.plots.frame import Frame, Scale, Span, span_of
from reports.plots.ticks import LETTER_WIDTH, AxisTick, linear_ticks, log_ticks
from reports.words import Words

# One unit is about one pixel on a small phone, so that text never shrinks below reading size.
WIDTH, FRAME_HEIGHT, TALLEST_FRAME = 340, 200, 290
TOP, RIGHT, LINE_HEIGHT = 9, 14, 13
CATEGORY_LETTERS, CATEGORY_LINES = 15, 3


class Axes(NamedTuple):
    frame: Frame
    height: float
    svg: str


def lay_out(plot: Plot, words: Words) -> Axes:
    x, y = span_of(plot, "x"), span_of(plot, "y")
    equal = plot.equal_scales and x.log == y.log and not x.log
    if equal:
        x, y = x.at_least(0.6 * y.length), y.at_least(0.4 * x.length)
    y_ticks = _ticks(plot.y, y, 12 if plot.y.categories else 7, words)
    widest = max((tick.width for tick in y_ticks), default=0.0)
    left = 10 + min(widest, LETTER_WIDTH * CATEGORY_LETTERS)
    width, height = WIDTH - RIGHT - left, float(FRAME_HEIGHT)
    if equal:
        height = min(width * (y.length / x.length), TALLEST_FRAME)
        width = height * (x.length / y.length)
    top_down = any(isinstance(layer, Heatmap) for layer in plot.layers)
    ends = (TOP, TOP + height) if top_down else (TOP + height, TOP)
    frame = Frame(Scale(x, left, left + width), Scale(y, *ends))
    x_labels, lines = _x_labels(plot.x, frame, words)
    border = f'<rect class="frame" x="{left:.1f}" y="{TOP}" width="{width:.1f}" height="{height:.1f}"/>'
    svg = border + x_labels + _y_labels(plot.y, y_ticks, frame)
    return Axes(frame, TOP + height + 8 + LINE_HEIGHT * lines, svg)


def _ticks(axis: Axis, span: Span, most: int, words: Words) -> list[AxisTick]:
    if axis.categories and not span.log:
        stride = math.ceil(len(axis.categories) / most)
        names = list(enumerate(axis.categories))[::stride]
        return [AxisTick(at, words.title(name)) for at, name in names if span.low <= at <= span.high]
    if span.log:
        return log_ticks(span.low, span.high, most, words)
    return linear_ticks(span.low, span.high, most, words, span.whole)


def _x_labels(axis: Axis, frame: Frame, words: Words) -> tuple[str, int]:
    box = frame.box
    for most in (12,) if axis.categories else (8, 6, 5, 4, 3, 2):
        ticks = _ticks(axis, frame.x.span, most, words)
        room = (box.right - box.left) / max(len(ticks), 1)
        if all(tick.width + 8 <= room for tick in ticks):
            break
    letters = int(room / (LETTER_WIDTH - 0.6))
    if axis.categories and any(len(word) > letters for tick in ticks for word in tick.text.split()):
        return _slanted_labels(ticks, frame)
    parts, most_lines = [], 1
    for tick in ticks:
        at = frame.x.pin(tick.value)
        lines = _wrapped(tick.text, letters, CATEGORY_LINES) if axis.categories else [tick.text]
        if not axis.categories:
            parts.append(f'<path class="grid" d="M{at:.1f} {box.top:.1f}V{box.bottom + 3:.1f}"/>')
            at = min(at, WIDTH - tick.width / 2)
        parts.append(_label(lines, tick.exponent, at, box.bottom + 16, "middle"))
        most_lines = max(most_lines, len(lines))
    return "".join(parts), most_lines


def _slanted_labels(ticks: list[AxisTick], frame: Frame) -> tuple[str, int]:
    names = [_wrapped(tick.text, CATEGORY_LETTERS + 3, 1) for tick in ticks]
    labels = "".join(
        f'<g transform="translate({frame.x.pin(tick.value) + 4:.1f} {frame.box.bottom + 10:.1f})rotate(-70)">'
        f"{_label(name, '', 0, 0, 'end')}</g>"
        for tick, name in zip(ticks, names, strict=True)
    )
    return labels, math.ceil(max(len(name[0]) for name in names) * LETTER_WIDTH / LINE_HEIGHT)


def _y_labels(axis: Axis, ticks: list[AxisTick], frame: Frame) -> str:
    box = frame.box
    room = int((box.bottom - box.top) / max(len(ticks), 1) / LINE_HEIGHT)
    parts = []
    for tick in ticks:
        at = frame.y.pin(tick.value)
        lines = [tick.text]
        if axis.categories:
            lines = _wrapped(tick.text, CATEGORY_LETTERS, max(1, min(room, CATEGORY_LINES)))
        parts.append(f'<path class="grid" d="M{box.left - 3:.1f} {at:.1f}H{box.right:.1f}"/>')
        parts.append(
            _label(lines, tick.exponent, box.left - 6, at + 4 - (len(lines) - 1) * LINE_HEIGHT / 2, "end")
        )
    return "".join(parts)


def _wrapped(name: str, letters: int, lines: int) -> list[str]:
    wrapped = textwrap.wrap(name, max(letters, 2)) or [""]
    if len(wrapped) > lines:
        wrapped[lines - 1 :] = [" ".join(wrapped[lines - 1 :])[: letters - 1] + "…"]
    return wrapped


def _label(lines: list[str], exponent: str, x: float, y: float, anchor: str) -> str:
    raised = f'<tspan dy="-5" font-size="9.5">{exponent}</tspan>' if exponent else ""
    return "".join(
        f'<text x="{x:.1f}" y="{y + row * LINE_HEIGHT:.1f}" text-anchor="{anchor}">'
        f"{escape(line)}{raised}</text>"
        for row, line in enumerate(lines)
    )
