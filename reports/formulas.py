"""LaTeX as MathML, which a browser sets with no script and no network. The output is not sanitised."""

import re
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

MAX_FORMULA = 3000
# A macro or a repeat count can make a few letters expand without bound.
_EXPANDS = re.compile(
    r"\\(?:(?:re)?new[a-z]+|providecommand|[gex]?def|let|Declare[A-Za-z]+)(?![A-Za-z])|\*\s*\{\d{3}"
)
_DECIMAL_COMMA = re.compile(r"(?<=\d)\{,\}(?=\d)")
_COMMA_STAND_IN = "0.0102030405060"
_ALIGNED = re.compile(r"(\\(?:begin|end))\{(?:aligned|align|eqnarray\*?|gather\*?|gathered)\}")
_WRAPPER = re.compile(r"\\(?:begin|end)\{equation\*?\}|\\label\{[^{}]*\}|\\nonumber")
_FENCES = set("()[]{}|‖")


@lru_cache(maxsize=512)
def formula(latex: str, block: bool) -> str:
    """What cannot be converted is shown as it was typed."""
    source = f"<code>{escape(latex)}</code>"
    if len(latex) > MAX_FORMULA or _EXPANDS.search(latex):
        return source
    latex = _ALIGNED.sub(r"\1{align*}", _WRAPPER.sub("", latex))
    try:
        # Passed off as one number, or 0{,}5 would be spaced like a list.
        math = convert_to_element(
            _DECIMAL_COMMA.sub(_COMMA_STAND_IN, latex), display="block" if block else "inline"
        )
        for element in math.iter():
            _adapt(element)
        return tostring(math, encoding="unicode")
    except Exception:  # on bad input the converter raises errors of every kind
        return source


def _adapt(element: Element) -> None:
    element.text = unescape(element.text or "").replace(_COMMA_STAND_IN, ",")
    if element.tag == "mi" and element.text in ("∇", "∂"):
        element.set("mathvariant", "normal")
    if element.tag == "mo" and element.text in _FENCES and element.get("stretchy") is None:
        # Only \left, \right and a matrix's brackets should grow.
        element.set("stretchy", "false")
    for before, table, after in zip(element, element[1:], [*element[2:], None], strict=False):
        if table.tag == "mtable":
            for fence in (before, after):
                if fence is not None and fence.tag == "mo" and unescape(fence.text or "") in _FENCES:
                    fence.attrib.setdefault("stretchy", "true")
