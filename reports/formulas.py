"""LaTeX as MathML, which a browser sets with no script and no network. The output is not sanitised."""

import re
from collections.abc import Callable
from functools import lru_cache
from html import unescape
from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from reports.wrapping import wrappable

MAX_FORMULA = 3000
# A macro or a repeat count can make a few letters expand without bound.
_EXPANDS = re.compile(
    r"\\(?:(?:re)?new[a-z]+|providecommand|[gex]?def|let|Declare[A-Za-z]+)(?![A-Za-z])|\*\s*\{\d{3}"
)
# Passed off as one number, or 0{,}5 would be spaced like a list.
_COMMA_STAND_IN = "0.0102030405060"
_FUNCTION = r"\\(?:sin|cos|tan|exp|log|ln|det)(?![A-Za-z])"
# Everyday LaTeX, respelt as the converter needs it.
_REWRITES: tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...] = (
    (r"(?<=\d)\{,\}(?=\d)", _COMMA_STAND_IN),
    (r"\\(?:begin|end)\{equation\*?\}|\\label\{[^{}]*\}|\\nonumber", ""),
    (r"(\\(?:begin|end))\{(?:aligned|align|eqnarray\*?|gather\*?|gathered)\}", r"\1{align*}"),
    (r"\\begin\{[pbBvV]matrix\}", r"{\g<0>"),
    (r"\\end\{[pbBvV]matrix\}", r"\g<0>}"),
    (r"(\\math(?:bb|cal|bf|frak|scr|sf))\s+([A-Za-z])", r"\1{\2}"),
    (r"\\operatorname\*?\{([^{}]*)\}", lambda name: rf"\operatorname{{{_spaced(name[1])}}}"),
    (rf"(?<=[\w)]) ?(?={_FUNCTION})", r"\\,"),
    (rf"{_FUNCTION}(?= \w| ?\\(?!left|big|Big)[a-z])", r"\g<0>\\,"),
)
_FENCES = set("()[]{}|‖")
_BEFORE_A_SIGN = set("([{,;=<>≤≥≈")
_WITH_LIMITS = ("min", "max", "inf", "sup", "argmin", "argmax", "arg\u2009min", "arg\u2009max")
_TIGHT = set("|‖/∇∂")


class TypesetFormula(NamedTuple):
    html: str
    unknown: tuple[str, ...] = ()  # the commands that are shown as typed


@lru_cache(maxsize=512)
def formula(latex: str, block: bool) -> TypesetFormula | None:
    """None if it cannot be converted. An author's macros must already be expanded."""
    if len(latex) > MAX_FORMULA or _EXPANDS.search(latex):
        return None
    for pattern, replacement in _REWRITES:
        latex = re.sub(pattern, replacement, latex)
    try:
        math = convert_to_element(latex, display="block" if block else "inline")
        for element in math.iter():
            _adapt(element)
        names = (element.text or "" for element in math.iter("mi"))
        unknown = tuple(name for name in names if name.startswith("\\") and len(name) > 1)
        return TypesetFormula(wrappable(math), unknown)
    except Exception:  # on bad input the converter raises errors of every kind
        return None


def _spaced(name: str) -> str:
    return re.sub(r"\\[,;: ]", "\u2009", name)


def _adapt(element: Element) -> None:
    """Bring a browser's defaults closer to TeX's."""
    element.text = unescape(element.text or "").replace(_COMMA_STAND_IN, ",")
    if element.tag == "mo" and element.text in _TIGHT:
        element.attrib.update(lspace="0", rspace="0")
    if element.tag == "mo" and element.text in _FENCES:
        element.attrib.setdefault("stretchy", "true" if "minsize" in element.attrib else "false")
    if element.tag == "msub" and len(element) and element[0].text in _WITH_LIMITS:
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
