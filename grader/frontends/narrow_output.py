"""Readable text on a stream that is not UTF-8, such as a pipe on Windows."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "optigrade-spelling"
_SPELLINGS = {
    "✓": "+", "✗": "x", "·": ".", "×": "x", "−": "-", "–": "-", "—": "-", "→": "->", "≤": "<=", "≥": ">=",
    "≠": "!=", "≈": "~", "∇": " grad ", "‖": "||", "∞": "inf", "⟨": "<", "⟩": ">", "«": '"', "»": '"',
    "’": "'", "°": "o", "œ": "oe", "Œ": "Oe", "λ": "lambda",
}  # fmt: skip


def _spelt(letter: str) -> str:
    if letter in _SPELLINGS:
        return _SPELLINGS[letter]
    name = unicodedata.name(letter, "")
    if name.startswith("GREEK"):
        word = name.split()[-1]
        return word.title() if letter.isupper() else word.lower()
    if "SUPERSCRIPT" in name and letter.isdigit():
        return f"^{unicodedata.digit(letter)}"
    plain = unicodedata.normalize("NFKD", letter).replace("−", "-")
    return plain.encode("ascii", "ignore").decode() or "?"


def _respell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelt, error.object[error.start : error.end])), error.end


codecs.register_error(_HANDLER, _respell)


def fitted(text: str, encoding: str) -> str:
    return text.encode(encoding, _HANDLER).decode(encoding)


def fit_standard_streams() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)
