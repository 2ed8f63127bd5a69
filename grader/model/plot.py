"""Plots as data. Checks describe them; `reports` draws them.

A coordinate of `None` is a value that was not finite: lines break there.
"""

from typing import Literal

from msgspec import Struct

from grader.model.text import Text

Numbers = tuple[float | None, ...]
# A role sets the colour together with the dash or marker, so that no plot rests on colour alone.
Role = Literal["student", "reference", "bound", "good", "bad", "other", "neutral"]


class Layer(Struct, frozen=True, omit_defaults=True, kw_only=True, tag_field="kind", tag=str.lower):
    label: Text | None = None
    role: Role = "neutral"


class Line(Layer, frozen=True):
    x: Numbers
    y: Numbers
    markers: bool = False


class Points(Layer, frozen=True):
    x: Numbers
    y: Numbers


class Contours(Layer, frozen=True):
    """Level lines, each flattened as x0, y0, x1, y1… `heights` ranks them from 0 (low) to 1 (high)."""

    lines: tuple[tuple[float, ...], ...]
    heights: tuple[float, ...]


class Rule(Layer, frozen=True):
    """A straight line across the plot where `axis` has the value `at`."""

    axis: Literal["x", "y"]
    at: float


class Band(Layer, frozen=True):
    axis: Literal["x", "y"]
    low: float
    high: float


class Polygon(Layer, frozen=True):
    x: Numbers
    y: Numbers


class Circles(Layer, frozen=True):
    x: Numbers
    y: Numbers
    radius: Numbers


class Bars(Layer, frozen=True):
    """One bar at each of x = 0, 1, 2…; the x axis's `categories` name them. Several layers group."""

    heights: Numbers


class Heatmap(Layer, frozen=True):
    """A matrix, row 0 on top, shaded from `low` to `high`. `label` names the quantity."""

    rows: tuple[Numbers, ...]
    low: float
    high: float


class Axis(Struct, frozen=True, omit_defaults=True):
    label: Text
    log: bool = False
    limits: tuple[float, float] | None = None
    categories: tuple[Text, ...] = ()  # names for the positions 0, 1, 2…


AnyLayer = Line | Points | Contours | Rule | Band | Polygon | Circles | Bars | Heatmap


class Plot(Struct, frozen=True, omit_defaults=True):
    title: Text
    caption: Text
    x: Axis
    y: Axis
    layers: tuple[AnyLayer, ...]
    equal_scales: bool = False
