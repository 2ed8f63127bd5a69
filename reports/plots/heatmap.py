"""A matrix as shaded cells, from light (low) to dark (high)."""

import math

from grader.model.plot import Heatmap
from reports.plots.frame import Frame
from reports.plots.geometry import Box
from reports.plots.pens import outline
from reports.words import Words

SHADES = ("#f3f7fc", "#dbe8f6", "#bdd5ee", "#98bde3", "#6fa1d5", "#4a82c3", "#2c63aa", "#19478a", "#0d2d61")
UNDEFINED = "#f4d9d6"
MAX_CELLS_ACROSS, MAX_WRITTEN_ACROSS = 50, 6


def draw_heatmap(layer: Heatmap, frame: Frame, words: Words) -> str:
    """A large matrix is drawn by blocks, each with its highest value, so that no outlier is lost."""
    rows, columns = len(layer.rows), max(map(len, layer.rows), default=0)
    down, across = (max(1, math.ceil(count / MAX_CELLS_ACROSS)) for count in (rows, columns))
    xs = [frame.x.pin(min(edge, columns) - 0.5) for edge in range(0, columns + across, across)]
    ys = [frame.y.pin(min(edge, rows) - 0.5) for edge in range(0, rows + down, down)]
    cells: dict[str, list[str]] = {}
    labels = []
    for i in range(len(ys) - 1):
        for j in range(len(xs) - 1):
            block = [
                v for row in layer.rows[i * down : (i + 1) * down] for v in row[j * across : (j + 1) * across]
            ]
            value = max((v for v in block if v is not None and math.isfinite(v)), default=None)
            shade = UNDEFINED if value is None else _shade(value, layer)
            cells.setdefault(shade, []).append(outline(Box(xs[j], ys[i], xs[j + 1], ys[i + 1])))
            if max(rows, columns) <= MAX_WRITTEN_ACROSS:
                labels.append(
                    f'<text class="{"on-dark" if shade in SHADES[5:] else "on-light"}" text-anchor="middle" '
                    f'x="{(xs[j] + xs[j + 1]) / 2:.1f}" y="{(ys[i] + ys[i + 1]) / 2 + 4:.1f}">'
                    f"{'?' if value is None else short_number(value, words)}</text>"
                )
    paths = "".join(f'<path d="{"".join(data)}" fill="{shade}"/>' for shade, data in cells.items())
    return f'<g shape-rendering="crispEdges">{paths}</g>{"".join(labels)}'


def shade_key() -> str:
    return "".join(
        f'<rect x="{1.5 + 3 * rank}" y="1" width="3.2" height="12" fill="{shade}"/>'
        for rank, shade in enumerate(SHADES)
    )


def short_number(value: float, words: Words) -> str:
    digits = f"{value:.0f}" if 10 <= abs(value) < 1e5 else f"{value:.2g}"
    return words.localise(digits.replace("e-0", "e-").replace("e+0", "e").replace("e+", "e"))


def _shade(value: float, layer: Heatmap) -> str:
    share = (value - layer.low) / (layer.high - layer.low) if layer.high != layer.low else 0.5
    share = 0.5 if math.isnan(share) else min(max(share, 0.0), 1.0)
    return SHADES[round(share * (len(SHADES) - 1))]
