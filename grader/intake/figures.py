"""Keeps a student's saved images, once each, if they really are PNG or JPEG and fit in a report."""

import binascii
import io
import warnings

from grader.intake import limits
from grader.model.text import Location
from grader.model.work import Image

_LIGHT_BYTES = 250_000
_SHRUNK_SIDE = 1200
_PIXELS_TO_DECODE = 5 * limits.FIGURE_PIXELS


class Gallery:
    def __init__(self) -> None:
        self.images: list[Image] = []
        self.overflowed = False
        self._seen: set[int] = set()
        self._bytes = self._pixels = 0

    def add_encoded(self, text: str, where: Location) -> bool:
        try:
            return self.add(binascii.a2b_base64(text), where)
        except ValueError:
            return False

    def add(self, content: bytes, where: Location) -> bool:
        """False if `content` is no usable image."""
        if hash(content) in self._seen:
            return True
        if len(self.images) >= limits.FIGURES:
            self.overflowed = True
            return True
        try:
            with warnings.catch_warnings(action="ignore"):
                image = self._checked(content, where)
        except Exception:  # Pillow raises many unrelated types on a damaged image
            return False
        self._seen.add(hash(content))
        if image is None or self._bytes + len(image.data) > limits.FIGURE_BYTES:
            self.overflowed = True
        else:
            self.images.append(image)
            self._bytes += len(image.data)
        return True

    def _checked(self, content: bytes, where: Location) -> Image | None:
        from PIL import Image as Pillow
        from PIL import ImageOps

        picture = Pillow.open(io.BytesIO(content), formats=("PNG", "JPEG"))
        pixels = picture.width * picture.height
        if pixels > limits.FIGURE_PIXELS:
            return None
        if len(content) <= _LIGHT_BYTES:
            picture.verify()
            return Image("image/png" if picture.format == "PNG" else "image/jpeg", content, where)
        self._pixels += pixels
        if self._pixels > _PIXELS_TO_DECODE:
            return None
        picture.thumbnail((_SHRUNK_SIDE, _SHRUNK_SIDE))
        upright = (ImageOps.exif_transpose(picture) or picture).convert("RGBA")
        page = Pillow.new("RGB", upright.size, "white")
        page.paste(upright, mask=upright)
        page.save(shrunk := io.BytesIO(), "JPEG", quality=80)
        return Image("image/jpeg", shrunk.getvalue(), where)
