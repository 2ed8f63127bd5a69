"""Values as a French or an English reader writes them: (1,34 ; 1,06) or (1.34, 1.06)."""

import math
from typing import Any

from grader.model.text import Language, Text

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_TRUTH = {True: Text("vrai", "true"), False: Text("faux", "false")}
_LONGEST_LIST, _LONGEST_TEXT = 8, 300


def in_words(value: Any, language: Language, digits: int = 4) -> str:
    if hasattr(value, "tolist"):
        value = value.tolist()
    match value:
        case Text():
            return value.to(language)
        case bool():
            return _TRUTH[value].to(language)
        case int() if abs(value) < 10**15:
            return str(value).replace("-", "−")
        case int() | float():
            return _number(
                float(max(min(value, 1e308), -1e308) if isinstance(value, int) else value), language, digits
            )
        case complex():
            sign = "−" if value.imag < 0 else "+"
            real, imaginary = (_number(part, language, digits) for part in (value.real, abs(value.imag)))
            return f"{real} {sign} {imaginary}i"
        case list() | tuple() | set():
            items = sorted(value) if isinstance(value, set) else value
            words = [in_words(item, language, digits) for item in items[:_LONGEST_LIST]]
            inner = ("\u00a0; " if language == "fr" else ", ").join(
                words + ["…"] * (len(items) > _LONGEST_LIST)
            )
            return f"{{{inner}}}" if isinstance(value, set) else f"({inner})"
    text = str(value).replace("`", "'")
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"


def _number(value: float, language: Language, digits: int) -> str:
    if not math.isfinite(value):
        return "NaN" if math.isnan(value) else "∞" if value > 0 else "−∞"
    mantissa, _, exponent = f"{value + 0.0:.{digits}g}".partition("e")
    mantissa = mantissa.replace("-", "−").replace(".", "," if language == "fr" else ".")
    if not exponent:
        return mantissa
    power = "10" + str(int(exponent)).translate(_SUPERSCRIPTS)
    return power if mantissa == "1" else f"{mantissa}×{power}"


def digits_to_tell_apart(seen: Any, expected: Any) -> int:
    """A message must never show two different values as the same."""
    return next(
        (n for n in range(4, 17) if in_words(seen, "en", n - 1) != in_words(expected, "en", n - 1)), 4
    )
