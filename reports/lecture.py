"""Plots drawn by matplotlib, large enough to project. Reports have their own, lighter, SVG writer."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from grader.model import plot as drawn
from grader.model.plot import AnyLayer, Axis, Numbers, Plot, Role
from grader.model.text import Language, Text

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


def lecture_figure(
    title: Text, panels: Sequence[tuple[Text, Plot | Text]], question: Text | None, language: Language
) -> Figure:
    """Panels side by side, each with its heading. Plots share their scales."""
    plots = sum(isinstance(content, Plot) for _, content in panels)
    columns = len(panels) or 2
    figure = Figure(figsize=(_PANEL[0] * columns, _PANEL[1] if plots else 4), layout="constrained")
    row = figure.subplots(1, len(panels) or 1, sharex=plots > 1, sharey=plots > 1, squeeze=False)[0]
    for axes, (heading, content) in zip(row, panels, strict=False):
        axes.set_title(_literal(heading.to(language)), fontsize=14)
        if isinstance(content, Text):
            _write(axes, content.to(language), 28)
            continue
        is_crowded = sum(isinstance(layer, drawn.Line) for layer in content.layers) > _CROWD
        for layer in content.layers:
            _draw(axes, layer, language, is_crowded)
    for axes, (_, content) in zip(row, panels, strict=False):
        if isinstance(content, Plot):
            _frame(axes, content, language)
    if question and panels:
        figure.supxlabel(_literal(textwrap.fill(question.to(language), 55 * columns)), fontsize=14)
    elif not panels:
        _write(row[0], question.to(language) if question else "", 65)
    figure.suptitle(_literal(textwrap.fill(title.to(language), 45 * columns)), fontsize=16, fontweight="bold")
    return figure


def _write(axes: Axes, text: str, width: int) -> None:
    axes.text(0.5, 0.5, _literal(textwrap.fill(text, width)), ha="center", va="center", fontsize=22)
    axes.set(xticks=[], yticks=[])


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
            lines = [np.reshape(flat, (-1, 2)) for flat in layer.lines]
            axes.add_collection(LineCollection(lines, colors="#b8bec7", linewidths=0.8, zorder=0))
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
        axes.legend(named.values(), named.keys(), loc="upper left", framealpha=0.9)
