"""Makes the words of a sentence agree with the number before them: "{n} step(s)", "{n} vert(ex|ices)"."""

import re
from collections.abc import Mapping
from numbers import Real

from grader.model.text import Language, Text

_PIECES = re.compile(
    r"`[^`{]*`"  # code, which is left as it is
    r"|\{(?P<name>\w+)\}"
    r"|(?<=[^\W\d_]{3})\((?P<suffix>s)\)"
    r"|\((?P<one>[^\W\d_]*)\|(?P<many>[^\W\d_]{2,})\)"
)


def agreed(template: str, values: Mapping[str, object], language: Language) -> str:
    """Before any value is put in, so that a student's own text is never changed."""
    is_plural: bool | None = None

    def chosen(piece: re.Match[str]) -> str:
        nonlocal is_plural
        if piece["name"]:
            is_plural = _is_plural(values.get(piece["name"]), language)
        elif is_plural is not None and (many := piece["suffix"] or piece["many"]):
            return many if is_plural else piece["one"] or ""
        return piece[0]

    return _PIECES.sub(chosen, template) if "(" in template else template


def _is_plural(value: object, language: Language) -> bool | None:
    """French keeps the singular below two. None if it is no number."""
    words = value.to(language) if isinstance(value, Text) else value
    if isinstance(words, str):  # a number that has been worded already
        words = int(words) if words.isdecimal() else 2 if isinstance(value, Text) else None
    if not isinstance(words, Real):
        return None
    count = abs(float(words))
    return count >= 2 if language == "fr" else count != 1
