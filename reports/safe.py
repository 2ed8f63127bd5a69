"""Anything in a result may come from a student: make it harmless, and bound its size."""

import re
from collections.abc import Iterable

from markupsafe import Markup

# Control codes, direction overrides, and what UTF-8 or XML cannot hold.
_UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]{0,30}[A-Za-z]")


def clean(text: str) -> str:
    if not _UNSAFE.search(text):
        return text
    text = _COLOUR_CODE.sub("", text).replace("\r\n", "\n").replace("\r", "\n")
    return _UNSAFE.sub("\ufffd", text)


def clip(text: str, limit: int = 2000) -> str:
    """Clean text of about `limit` characters at most. The end is kept: it tells how a run finished."""
    if len(text) > limit:
        text = f"{text[: limit * 3 // 4]} […] {text[-(limit // 4) :]}"
    return clean(text)


def one_line(text: str, limit: int = 200) -> str:
    return re.sub("[ \t\n]+", " ", clip(text, limit)).strip()


class Budget:
    """The bytes that one part of a page may still use."""

    def __init__(self, size: int) -> None:
        self.left = size
        self.exceeded = False

    def admits(self, piece: str) -> bool:
        size = len(piece.encode(errors="replace"))
        if size > self.left:
            self.exceeded = True
            return False
        self.left -= size
        return True

    def join(self, pieces: Iterable[str]) -> Markup:
        """Join pieces of HTML up to the first that does not fit. Later ones are never produced."""
        kept = []
        for piece in pieces:
            if not self.admits(piece):
                break
            kept.append(piece)
        return Markup("".join(kept))
