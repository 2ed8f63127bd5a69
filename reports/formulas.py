"""LaTeX as MathML, which a browser sets with no script and no network. The output is not sanitised."""

import re
from functools import lru_cache
from html import escape, unescape
from itertools import pairwise
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

MAX_FORMULA = 3000
# A macro or a repeat count can make a few letters expand without bound.
_EXPANDS = re.compile(
    r"\\(?:(?:re)?new[a-z]+|providecommand|[gex]?def|let|Declare[A-Za-z]+)(?![A-Za-z])|\*\s*\{\d{3}"
)
# Passed off as one number, or 0{,}5 would be spaced like a list.
_COMMA_STAND_IN = "0.0102030405060"
_FUNCTION = r"\\(?:sin|cos|tan|exp|log|ln|det)(?![A-Za-z])"
# Everyday LaTeX, respelt as the converter needs it.
_REWRITES = (
    (r"(?<=\d)\{,\}(?=\d)", _COMMA_STAND_IN),
    (r"\\(?:begin|end)\{equation\*?\}|\\label\{[^{}]*\}|\\nonumber", ""),
    (r"(\\(?:begin|end))\{(?:aligned|align|eqnarray\*?|gather\*?|gathered)\}", r"\1{align*}"),
    (r"\\begin\{[pbBvV]matrix\}", r"{\g<0>"),
    (r"\\end\{[pbBvV]matrix\}", r"\g<0>}"),
    (r"(\\math(?:bb|cal|bf|frak|scr|sf))\s+([A-Za-z])", r"\1{\2}"),
    (rf"(?<=[\w)]) ?(?={_FUNCTION})", r"\\,"),
    (rf"{_FUNCTION}(?= \w| ?\\(?!left|big|Big)[a-z])", r"\g<0>\\,"),
)
_FENCES = set("()[]{}|‖")
_BEFORE_A_SIGN = set("([{,;=<>≤≥≈")
_TIGHT = set("|‖/∇∂")


@lru_cache(maxsize=512)
def formula(latex: str, block: bool) -> str:
    """What cannot be converted is shown as it was typed."""
    source = f"<code>{escape(latex)}</code>"
    if len(latex) > MAX_FORMULA or _EXPANDS.search(latex):
        return source
    for pattern, replacement in _REWRITES:
        latex = re.sub(pattern, replacement, latex)
    try:
        math = convert_to_element(latex, display="block" if block else "inline")
        for element in math.iter():
            _adapt(element)
        return tostring(math, encoding="unicode")
    except Exception:  # on bad input the converter raises errors of every kind
        return source


def _adapt(element: Element) -> None:
    """Bring a browser's defaults closer to TeX's."""
    element.text = unescape(element.text or "").replace(_COMMA_STAND_IN, ",")
    if element.tag == "mo" and element.text in _TIGHT:
        element.attrib.update(lspace="0", rspace="0")
    if element.tag == "mo" and element.text in _FENCES:
        element.attrib.setdefault("stretchy", "true" if "minsize" in element.attrib else "false")
    if element.tag == "msub" and len(element) and element[0].text in ("min", "max", "inf", "sup"):
        element.tag = "munder"
        element[0].set("movablelimits", "true")
    for before, sign in pairwise(element):
        if (
            before.tag == "mo"
            and unescape(before.text or "") in _BEFORE_A_SIGN
            and unescape(sign.text or "") in ("−", "+")
        ):
            sign.set("form", "prefix")
    if [child.tag for child in element] == ["mo", "mtable", "mo"]:
        for bracket in element[::2]:
            bracket.set("stretchy", "true")
