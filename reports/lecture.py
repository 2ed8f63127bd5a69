"""Plots drawn by matplotlib, large enough to project. Reports have their own, lighter, SVG writer."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from grader.model import plot as drawn
from grader.model.plot import AnyLayer, Axis, Numbers, Plot, Role
from grader.model.text import Language

# Colour, dash and marker: no plot rests on colour alone.
_LOOKS: dict[Role, tuple[str, str, str]] = {
    "student": ("#c2410c", "-", "o"),
    "reference": ("#1d4ed8", "--", "s"),
    "bound": ("#444444", ":", "_"),
    "good": ("#15803d", "-.", "*"),
    "bad": ("#7f1d1d", ":", "X"),
    "other": ("#6d28d9", "-.", "D"),
    "neutral": ("#777777", "-", "."),
}
_PANEL = (6.4, 6.0)  # inches
_CROWD = 20  # curves, past which each is drawn faintly


def lecture_figure(title: str, panels: Sequence[tuple[str, Plot]], language: Language) -> Figure:
    """Panels side by side, each with its heading, on the same scales."""
    figure = Figure(figsize=(_PANEL[0] * len(panels), _PANEL[1]), layout="constrained")
    row = figure.subplots(1, len(panels), sharex=True, sharey=True, squeeze=False)[0]
    for axes, (_, plot) in zip(row, panels, strict=True):
        is_crowded = sum(isinstance(layer, drawn.Line) for layer in plot.layers) > _CROWD
        for layer in plot.layers:
            _draw(axes, layer, language, is_crowded)
    for axes, (heading, plot) in zip(row, panels, strict=True):
        _frame(axes, plot, language)
        axes.set_title(_literal(heading), fontsize=14)
    figure.suptitle(_literal(textwrap.fill(title, 50 * len(panels))), fontsize=16, fontweight="bold")
    return figure


def _literal(text: str) -> str:
    """matplotlib would read `$…$` as mathematics."""
    return text.replace("`", "").replace("$", r"\$")


def _floats(values: Numbers) -> Any:
    """matplotlib overflows on a run that went to infinity."""
    numbers = np.array(values, dtype=float)
    return np.where(np.abs(numbers) < 1e100, numbers, np.nan)


def _draw(axes: Axes, layer: AnyLayer, language: Language, is_crowded: bool) -> None:
    colour, dash, marker = _LOOKS[layer.role]
    look: dict[str, Any] = {"color": colour, "label": layer.label and _literal(layer.label.to(language))}
    match layer:
        case drawn.Line():
            weight: dict[str, Any] = {"lw": 1.1, "alpha": 0.45} if is_crowded else {"lw": 2}
            dots = marker if layer.markers else ""
            axes.plot(_floats(layer.x), _floats(layer.y), ls=dash, marker=dots, ms=4, **weight, **look)
        case drawn.Points():
            size = 14 if marker == "*" else 5 if len(layer.x) > _CROWD else 8
            axes.plot(_floats(layer.x), _floats(layer.y), ls="", marker=marker, ms=size, zorder=3, **look)
        case drawn.Contours():
            for flat in layer.lines:
                axes.plot(flat[::2], flat[1::2], color="#b8bec7", lw=0.8, zorder=0)
        case drawn.Rule():
            (axes.axvline if layer.axis == "x" else axes.axhline)(layer.at, ls=dash, **look)
        case drawn.Band():
            (axes.axvspan if layer.axis == "x" else axes.axhspan)(layer.low, layer.high, alpha=0.15, **look)
        case drawn.Polygon():
            axes.fill(_floats(layer.x), _floats(layer.y), alpha=0.15, **look)
        case drawn.Circles():
            for x, y, radius in np.nan_to_num([_floats(each) for each in (layer.x, layer.y, layer.radius)]).T:
                axes.add_patch(Circle((x, y), radius, fill=False, ls=dash, **look))
        case drawn.Bars():
            shift = 0.25 * len(axes.containers)
            axes.bar(np.arange(len(layer.heights)) + shift, _floats(layer.heights), 0.25, **look)
        case drawn.Heatmap():
            axes.imshow([_floats(row) for row in layer.rows], vmin=layer.low, vmax=layer.high, cmap="Blues")


def _frame(axes: Axes, plot: Plot, language: Language) -> None:
    sides: list[tuple[str, Axis, Any]] = [("x", plot.x, axes.xaxis), ("y", plot.y, axes.yaxis)]
    for name, axis, ticks in sides:
        ticks.set_label_text(_literal(axis.label.to(language)), fontsize=13)
        if axis.log:
            axes.set(**{f"{name}scale": "log"})
        if axis.limits:
            axes.set(**{f"{name}lim": axis.limits})
        if axis.categories:
            ticks.set_ticks(
                range(len(axis.categories)), [_literal(each.to(language)) for each in axis.categories]
            )
    if plot.equal_scales:
        axes.set_aspect("equal")
    handles, labels = axes.get_legend_handles_labels()
    if named := dict(zip(labels, handles, strict=True)):
        axes.legend(named.values(), named.keys(), loc="upper center", bbox_to_anchor=(0.5, -0.12), ncols=3)
