"""A student's figures as data URIs that fit in a report."""

import base64
import io
from collections.abc import Sequence

from grader.model.text import Location
from grader.model.work import Image

TOTAL_BYTES = 1_500_000  # before base64
MAX_FIGURES = 40
MAX_PIXELS = 25_000_000
_SIGNATURES = {b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}


def embed(figures: Sequence[Image]) -> list[tuple[str, Location | None]]:
    """Small figures are kept as they are; large ones share what room is left."""
    figures = [figure for figure in figures if _mime(figure.data)][:MAX_FIGURES]
    left = TOTAL_BYTES
    kept = {}
    for done, index in enumerate(sorted(range(len(figures)), key=lambda index: len(figures[index].data))):
        share = left // (len(figures) - done)
        data = figures[index].data
        if fitted := data if len(data) <= share else _shrunk(data, share):
            left -= len(fitted)
            kept[index] = f"data:{_mime(fitted)};base64,{base64.b64encode(fitted).decode()}"
    return [(kept[index], figures[index].where) for index in sorted(kept)]


def _mime(data: bytes) -> str | None:
    return next((mime for signature, mime in _SIGNATURES.items() if data.startswith(signature)), None)


def _shrunk(data: bytes, size: int) -> bytes | None:
    import PIL.Image

    try:
        with PIL.Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as source:
            if source.width * source.height > MAX_PIXELS:
                return None
            source.thumbnail((1200, 1200))
            drawing = source.convert("RGBA")
    except Exception:  # a damaged file raises errors of every kind
        return None
    picture = PIL.Image.new("RGB", drawing.size, "white")
    picture.paste(drawing, mask=drawing)
    for side in (1200, 800, 500, 300):
        picture.thumbnail((side, side))
        picture.save(saved := io.BytesIO(), "JPEG", quality=75)
        if saved.tell() <= size:
            return saved.getvalue()
    return None
