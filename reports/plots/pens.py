"""Each role's colour, dash, marker and hatching: any two differ in greyscale too."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from grader.model.plot import AnyLayer, Role
from grader.model.text import Text
from reports.plots.geometry import Box, Point, clip_segment, path_data

# Each is drawn from its centre.
MARKERS = {
    "disc": "m-2.8 0a2.8 2.8 0 1 0 5.6 0a2.8 2.8 0 1 0-5.6 0",
    "square": "m-3.6-3.6h7.2v7.2h-7.2z",
    "triangle": "m0-4.2l4 7h-8z",
    "cross": "m-3.2-3.2l6.4 6.4m0-6.4l-6.4 6.4",
    "diamond": "m0-4.4l4.4 4.4-4.4 4.4-4.4-4.4z",
    "wedge": "m0 4.2l4-7h-8z",
    "plus": "m-4 0h8m-4-4v8",
}
FILLED = ("disc", "triangle")
HATCH_GAP = 9


class SvgPen(NamedTuple):
    colour: str
    dash: str
    marker: str
    slope: int = 0  # of the hatching, if any
    shade: float = 0.12
    width: float = 1.6

    def line(self, data: str) -> str:
        dash = f' stroke-dasharray="{self.dash}"' if self.dash else ""
        return f'<path d="{data}" fill="none" stroke="{self.colour}" stroke-width="{self.width}"{dash}/>'

    def area(self, data: str, shade: float | None = None) -> str:
        opacity = self.shade if shade is None else shade
        return f'<path d="{data}" fill="{self.colour}" fill-opacity="{opacity}"/>'

    def marks(self, points: Iterable[Point]) -> str:
        shape = MARKERS[self.marker]
        data = "".join([f"M{x:.1f} {y:.1f}{shape}" for x, y in points])
        fill, width = (self.colour, 0.6) if self.marker in FILLED else ("none", 1.5)
        return (
            f'<path d="{data}" fill="{fill}" stroke="{self.colour}" stroke-width="{width}"/>' if data else ""
        )

    def block(self, box: Box, shade: float | None = None) -> str:
        """A shaded and hatched rectangle."""
        height = box.bottom - box.top
        starts = range(int(box.left - height), int(box.right + height), HATCH_GAP) if self.slope else ()
        strokes = (clip_segment((x, box.bottom), (x + self.slope * height, box.top), box) for x in starts)
        data = "".join(path_data(stroke) for stroke in strokes if stroke)
        hatching = f'<path d="{data}" stroke="{self.colour}" stroke-opacity=".3"/>' if data else ""
        return self.area(outline(box), shade) + hatching


def outline(box: Box) -> str:
    return f"M{box.left:.1f} {box.top:.1f}H{box.right:.1f}V{box.bottom:.1f}H{box.left:.1f}z"


PENS: dict[Role, SvgPen] = {
    "student": SvgPen("#1456b8", "", "disc", width=1.9),
    "reference": SvgPen("#d9730d", "6 4", "square", slope=-1),
    "bound": SvgPen("#5d3a9b", "9 3 2 3", "wedge", slope=1, shade=0.05),
    "good": SvgPen("#1b7f4b", "12 3", "triangle"),
    "bad": SvgPen("#c0302b", "3 3", "cross", slope=1),
    "other": SvgPen("#9a4f96", "1.5 3", "diamond", slope=-1, shade=0.05, width=2),
    "neutral": SvgPen("#5c6470", "", "plus", shade=0.08, width=1),
}
_SPARE_DASHES = ("14 3 2 3 2 3", "2 6", "7 2", "4 2 1 2", "16 6")
_SPARE_COLOURS = ("#0b7c86", "#7a5c12", "#30343b", "#c2477f", "#5f7d14")


def pens_for(layers: Sequence[AnyLayer]) -> list[SvgPen]:
    """Layers of one kind and role share a pen, unless the legend has to tell them apart."""
    labels: dict[tuple[type, Role], list[Text]] = {}
    used = {PENS[layer.role].marker for layer in layers}
    spare_markers = [marker for marker in MARKERS if marker not in used] or list(MARKERS)
    variants: dict[tuple[Role, int], SvgPen] = {}
    pens = []
    for layer in layers:
        known = labels.setdefault((type(layer), layer.role), [])
        if layer.label and layer.label not in known:
            known.append(layer.label)
        rank = known.index(layer.label) if layer.label else max(len(known) - 1, 0)
        pen = PENS[layer.role]
        if rank:
            turn = len(variants)
            variant = pen._replace(
                colour=pen.colour
                if layer.role in ("good", "bad")
                else _SPARE_COLOURS[turn % len(_SPARE_COLOURS)],
                dash=_SPARE_DASHES[turn % len(_SPARE_DASHES)],
                marker=spare_markers[turn % len(spare_markers)],
                slope=(pen.slope + rank + 1) % 3 - 1,
            )
            pen = variants.setdefault((layer.role, rank), variant)
        pens.append(pen)
    return pens
