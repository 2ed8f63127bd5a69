"""Colours Python, line by line, whether or not it parses.

One pattern does it, in linear time: Pygments alone would take longer than all the rest of a report.
"""

import keyword
import re
from html import escape

_KEYWORDS = "|".join(keyword.kwlist)
_TOKEN = re.compile(
    rf"""(?P<c>\#[^\n]*)
    |(?P<s>(?:\b[rRbBfFuU]{{1,2}})?
        (?:(?P<triple>'''|\"\"\")(?:\\.|(?!(?P=triple)).)*+(?P=triple)?
          |(?P<quote>['"])(?:\\.|(?!(?P=quote))[^\n])*+(?P=quote)?))
    |(?P<f>(?:(?<=\bdef\ )|(?<=\bclass\ ))\w+)
    |(?P<k>\b(?:{_KEYWORDS})\b)
    |(?P<n>\b\d[\d_]*+\.?\d*+(?:[eE][-+]?\d+)?)
    """,
    re.VERBOSE | re.DOTALL,
)


def highlight(source: str) -> list[str]:
    """HTML for each line. The classes are c(omment), s(tring), f(unction), k(eyword) and n(umber)."""
    parts, position = [], 0
    for token in _TOKEN.finditer(source):
        opening = f'<span class="{token.lastgroup}">'
        inner = escape(token.group(), quote=False).replace("\n", f"</span>\n{opening}")
        parts += [escape(source[position : token.start()], quote=False), opening, inner, "</span>"]
        position = token.end()
    parts.append(escape(source[position:], quote=False))
    return "".join(parts).split("\n")
