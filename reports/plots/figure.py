"""A whole plot. Its title, axis names, legend and caption are HTML, so that they wrap on a phone."""

import math

from markupsafe import Markup, escape

from grader.model import plot as model
from reports.plots.axes import WIDTH, lay_out
from reports.plots.frame import Frame
from reports.plots.heatmap import short_number
from reports.plots.layers import draw_key, draw_layer
from reports.plots.pens import SvgPen, pens_for
from reports.safe import Budget
from reports.words import Words

LAYER_BYTES = 300_000
MAX_KEYS = 16
_BACKGROUNDS = (model.Heatmap, model.Band, model.Contours, model.Polygon)


def draw_plot(plot: model.Plot, words: Words) -> Markup:
    axes = lay_out(plot, words)
    layers = list(zip(plot.layers, pens_for(plot.layers), strict=True))
    budget = Budget(LAYER_BYTES)
    back_to_front = sorted(layers, key=lambda pair: not isinstance(pair[0], _BACKGROUNDS))
    drawing = budget.join(draw_layer(layer, pen, plot, axes.frame, words) for layer, pen in back_to_front)
    notes = _omissions(plot, axes.frame) + ["shortened"] * budget.exceeded
    note = f' <span class="note">{words.html(" ".join(map(words, notes)))}</span>' if notes else ""
    on_map = " map" if any(isinstance(layer, model.Contours | model.Heatmap) for layer in plot.layers) else ""
    return Markup(
        f'<figure class="plot{on_map}"><p class="plot-title">{words.html(plot.title)}</p>'
        f'<div class="drawing"><p class="axis">{_axis_name(plot.y, words)}</p>'
        f'<svg viewBox="0 0 {WIDTH} {axes.height:.0f}" role="img" '
        f'aria-label="{escape(words.title(plot.title))}">'
        f'{axes.svg}{drawing}</svg><p class="axis x">{_axis_name(plot.x, words)}</p></div>'
        f"<figcaption>{_legend(layers, words)}<p>{words.html(plot.caption)}{note}</p></figcaption></figure>"
    )


def _axis_name(axis: model.Axis, words: Words) -> str:
    scale = f' <span class="note">({words("log_scale")})</span>' if axis.log else ""
    return f"{words.html(axis.label)}{scale}"


def _legend(layers: list[tuple[model.AnyLayer, SvgPen]], words: Words) -> str:
    keys: dict[str, dict[str, None]] = {}
    for layer, pen in layers:
        label = words.plain(layer.label)
        if isinstance(layer, model.Heatmap):
            label += f" ({short_number(layer.low, words)} → {short_number(layer.high, words)})"
        if label:
            keys.setdefault(label, {})[draw_key(layer, pen)] = None
    items = "".join(
        f'<li><svg viewBox="0 0 30 14" aria-hidden="true">{"".join(samples)}</svg>'
        f"<span>{words.html(label)}</span></li>"
        for label, samples in list(keys.items())[:MAX_KEYS]
    )
    return f'<ul class="legend">{items}</ul>' if items else ""


def _omissions(plot: model.Plot, frame: Frame) -> list[str]:
    """The phrases that own up to data that the picture does not show."""
    found = set()
    for layer in plot.layers:
        if not isinstance(layer, model.Line | model.Points):
            continue
        for values, span in ((layer.x, frame.x.span), (layer.y, frame.y.span)):
            shown = [value for value in values if value is not None and math.isfinite(value)]
            if len(shown) < len(values) and layer.role == "student" and not _is_strokes(layer):
                found.add("not_drawable")
            if span.log and min(shown, default=1) <= 0:
                found.add("not_positive")
                shown = [value for value in shown if value > 0]
            ends = [math.log10(end) if span.log else end for end in (min(shown), max(shown))] if shown else []
            slack = 1e-6 * span.length
            if layer.role == "student" and any(
                not span.low - slack <= end <= span.high + slack for end in ends
            ):
                found.add("out_of_frame")
    return sorted(found)


def _is_strokes(layer: model.Line | model.Points) -> bool:
    """In a bare line, a gap in both coordinates is how an author lifts the pen."""
    if isinstance(layer, model.Points) or layer.markers:
        return False
    return all((x is None) == (y is None) for x, y in zip(layer.x, layer.y, strict=False))
