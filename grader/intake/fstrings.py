"""Python 3.12's f-strings, rewritten for 3.11 on the same lines.

Since 3.12 a field may hold the string's own quotes, a backslash, a comment or a line end.
"""

import re
import sys

from grader.intake.syntax import fault_in

_OPENING = r"""(?P<prefix>(?<!\w)[rRfFbBuU]{1,2})?(?P<quote>'''|\"\"\"|'|")"""
_STRING = re.compile(_OPENING)
_IN_CODE = re.compile(rf"#.*|{_OPENING}|[()\[\]{{}}:]|!(?!=)")
_IN_TEXT = re.compile(r"""\\N\{[\w -]+\}|\\[^{}]|'''|\"\"\"|['"{}\n]""")
_BETWEEN = {False: re.compile(r"(?:[ \t]|\\\n)*"), True: re.compile(r"(?:\s|\\\n|#.*)*")}
_SELF_DOCUMENTING = re.compile(r"(?<![=!<>])=\s*\Z")
_MOST_FAILURES = 20


class _UnclosedError(Exception):
    pass


def for_this_python(source: str) -> str:
    if sys.version_info >= (3, 12) or not re.search(r"""(?i)\b(?:fr?|rf)['"]""", source):
        return source
    try:
        return _Rewriter(source).code(0, in_field=False)[0]
    except (_UnclosedError, RecursionError):
        return source


class _Rewriter:
    """Each method takes a position, and gives the new text and the position after it."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._failures = 0

    def code(self, position: int, in_field: bool) -> tuple[str, int]:
        source, pieces, depth = self._source, [], 0
        while found := _IN_CODE.search(source, position):
            pieces.append(source[position : found.start()])
            text, position = found[0], found.end()
            if found["quote"]:
                try:
                    text, position = self._adjacent_strings(found.start(), in_field or depth > 0)
                except _UnclosedError:
                    self._failures += 1
                    if in_field or self._failures > _MOST_FAILURES:
                        raise
            elif in_field and depth == 0 and text in "}:!":
                return "".join(pieces), found.start()
            else:
                depth = max(depth + (text in "([{") - (text in ")]}"), 0)
            pieces.append(text)
        if in_field:
            raise _UnclosedError
        return "".join(pieces) + source[position:], len(source)

    def _adjacent_strings(self, start: int, in_brackets: bool) -> tuple[str, int]:
        """Python joins them, which it no longer does once one has become a call."""
        text, end = self._string(start)
        pieces = [text]
        while (gap := _BETWEEN[in_brackets].match(self._source, end)) and _STRING.match(
            self._source, gap.end()
        ):
            text, end = self._string(gap.end())
            pieces.append(f"{gap[0]}+{text}")
        original = self._source[start:end]
        is_fine = not any(piece.endswith(")") for piece in pieces) or fault_in(f"({original})") is None
        return original if is_fine else f"({''.join(pieces)})", end

    def _string(self, start: int) -> tuple[str, int]:
        opening = _STRING.match(self._source, start)
        assert opening
        prefix, quote = (opening["prefix"] or "").lower(), opening["quote"]
        values: list[str] | None = [] if "f" in prefix else None
        template, end = self._text(opening.end(), quote, values)
        literal = f"{prefix.replace('f', '')}{quote}{template}{quote}"
        return literal if values is None else f"{literal}.format({', '.join(values)})", end

    def _text(self, position: int, closing: str, values: list[str] | None) -> tuple[str, int]:
        """Up to `closing`, which is a quote, or the brace after a format. Adds the fields to `values`."""
        source, pieces = self._source, []
        while found := _IN_TEXT.search(source, position):
            pieces.append(source[position : found.start()])
            text, position = found[0], found.end()
            if text.startswith(closing):
                return "".join(pieces), found.start() + len(closing)
            if text == "\n" and len(closing) == 1:
                break
            if text == "{" and values is not None:
                text, position = self._field(position, values)
            pieces.append(text)
        raise _UnclosedError

    def _field(self, start: int, values: list[str]) -> tuple[str, int]:
        source = self._source
        if source.startswith("{", start):
            return "{{", start + 1
        expression, position = self.code(start, in_field=True)
        label = ""
        if sign := _SELF_DOCUMENTING.search(expression):
            label, expression = "{}", expression[: sign.start()] + sign[0][1:]
            values.append(repr(source[start:position]))
        values.append(f"({expression})")
        rest, end = self._text(position, "}", values)
        return f"{label}{{{rest or ('!r' if label else '')}}}", end
