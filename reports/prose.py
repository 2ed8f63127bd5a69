"""Markdown with formulas, as Jupyter shows it, turned into HTML that can neither run nor fetch anything."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from html import escape
from typing import Any, NamedTuple

import nh3
from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markupsafe import Markup

from grader.model.text import Language
from reports.highlight import highlight
from reports.macros import BODY, DEFINITION, Macro, Macros
from reports.safe import clean
from reports.tables import STACKED, mark_wide_tables
from reports.words import Words
from reports.wrapping import CLASSES

MAX_LINK = 500
_HTML_TAGS = """a b blockquote br center code dd del div dl dt em font h1 h2 h3 h4 h5 h6 hr i li mark ol p pre
    s small span strong sub sup table tbody td tfoot th thead tr u ul"""
_MATH_TAGS = """math menclose mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts mroot mrow
    mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover"""
_MATH_ATTRIBUTES = """accent accentunder columnalign display displaystyle fence form linethickness lspace
    mathvariant maxsize minsize movablelimits rspace scriptlevel stretchy width"""
_TYPED_TAGS = frozenset(_HTML_TAGS.split())
_TAG_NAME = re.compile(r"</?([A-Za-z0-9]+)(?=\s*/?>|\s+[\w-]+\s*=)")
_FORMULA = re.compile(
    r"""\$\$(?P<display>[^$]{1,4000})\$\$
    |\$(?P<inline>(?:\\.|[^$\\]){1,2000}+)\$
    |\\\[(?P<brackets>.{1,2000}?)\\\]
    |\\\((?P<parentheses>.{1,500}?)\\\)
    |(?P<environment>\\begin\{(?P<name>[a-zA-Z]+\*?)\}.{1,3000}?\\end\{(?P=name)\})""",
    re.VERBOSE | re.DOTALL,
)
# A line of a displayed formula may well start with - or =, which Markdown would take for its own.
# A list of definitions may even hold blank lines.
_CODE_OR_DISPLAY = re.compile(
    r"""(```.*?(?:```|\Z)|`[^`\n]*`)
    |(?P<fence>\$\$?)\s*(?:%[^\n]*\s*)*+\\(?:(?:re)?newcommand|def|DeclareMathOperator)[^$]{1,4000}+(?P=fence)
    |\$\$(?:(?!\n\n)[^$]){1,4000}+\$\$""",
    re.VERBOSE | re.DOTALL,
)
_LATEX_COMMENT = re.compile(r"(?<![\\\w])(?<!\d )%[^\n$]*(?=\n)")  # but not a careless "50 %"


class Prose(NamedTuple):
    html: Markup
    macros: tuple[Macro, ...]  # in force at its end
    unknown: tuple[str, ...]  # commands that are shown as typed
    unreadable: tuple[str, ...]  # whole formulas that are


@dataclass
class _Reading:
    macros: Macros
    unknown: list[str] = field(default_factory=list)
    unreadable: list[str] = field(default_factory=list)

    def formula(self, typed: str, block: bool) -> str:
        from reports.formulas import formula

        try:
            latex = self.macros.expand(typed)
        except ValueError:
            latex = None
        if latex is not None and not latex.strip():
            return ""
        if made := latex and formula(latex, block):
            self.unknown += made.unknown
            return made.html
        self.unreadable.append(typed)
        return f"<code>{escape(typed)}</code>"


def render_prose(markdown: str, language: Language = "en") -> Markup:
    return read_prose(markdown, language).html


@lru_cache(maxsize=256)  # a starter notebook's text comes back in every hand-in
def read_prose(
    markdown: str, language: Language = "en", top_heading: int = 1, macros: tuple[Macro, ...] = ()
) -> Prose:
    """`macros` are those of a notebook's earlier cells."""
    source = _CODE_OR_DISPLAY.sub(lambda found: found[1] or _on_one_line(found[0]), clean(markdown))
    reading = _Reading(Macros(len(markdown), macros))
    parser = _parser()
    tokens = parser.parse(source)
    mark_wide_tables(tokens)
    words = Words(language)
    for token in tokens:
        for child in token.children or ():
            if child.type == "text":
                child.content = words.unbreakable(child.content)
        if token.type in ("heading_open", "heading_close"):
            token.tag = f"h{min(6, int(token.tag[1]) + top_heading - 1)}"
        elif alignment := token.attrs.pop("style", None):
            token.attrs["align"] = str(alignment).removeprefix("text-align:")
    html = nh3.clean(
        parser.renderer.render(tokens, parser.options, {"reading": reading}),
        tags={*_TYPED_TAGS, *_MATH_TAGS.split()},
        attributes={
            "*": set(),
            "a": {"href"},
            "ol": {"start"},
            **{tag: {"align", "colspan", "rowspan"} for tag in ("td", "th")},
            **{tag: set(_MATH_ATTRIBUTES.split()) for tag in _MATH_TAGS.split()},
        },
        url_schemes={"http", "https", "mailto"},
        url_relative="deny",
        allowed_classes={"span": {*"csfkn", *CLASSES}, "table": {STACKED}},
    )
    unknown, unreadable = (tuple(dict.fromkeys(each)) for each in (reading.unknown, reading.unreadable))
    return Prose(
        Markup(html.replace("<p></p>", "")), tuple(reading.macros.known.values()), unknown, unreadable
    )


def _on_one_line(latex: str) -> str:
    return re.sub("\n>?", " ", _LATEX_COMMENT.sub("", latex))


class _Parser(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        return len(url) <= MAX_LINK


@cache
def _parser() -> MarkdownIt:
    # Without link references, which repeat their target at each use, the output stays in proportion.
    parser = _Parser("commonmark", {"highlight": _code}).enable(["table", "strikethrough"])
    parser.disable(["html_block", "reference"])
    parser.inline.ruler.before("escape", "formula", _find_formula)
    for kind in ("formula", "html_inline", "image"):
        parser.add_render_rule(kind, _render_inline)
    return parser


def _code(source: str, language: str, _: str) -> str:
    return "\n".join(highlight(source)) if language.lower() in ("python", "py", "python3") else ""


def _find_formula(state: StateInline, silent: bool) -> bool:
    found = _FORMULA.match(state.src, state.pos, state.posMax)
    if found is None or found.lastgroup is None:
        return _find_definition(state, silent)
    if not silent:
        token = state.push("formula", "math", 0)
        token.content = found[found.lastgroup]
        token.meta["block"] = found.lastgroup not in ("inline", "parentheses")
    state.pos = found.end()
    return True


def _find_definition(state: StateInline, silent: bool) -> bool:
    """One that stands outside any formula, as in a LaTeX preamble."""
    found = DEFINITION.match(state.src, state.pos, state.posMax)
    body = found and BODY.match(state.src, found.end(), state.posMax)
    if not body:
        return False
    if not silent:
        token = state.push("formula", "math", 0)
        token.content, token.meta["block"] = state.src[state.pos : body.end()], False
    state.pos = body.end()
    return True


def _render_inline(_: object, tokens: Sequence[Token], index: int, __: object, env: dict[str, Any]) -> str:
    token = tokens[index]
    if token.type == "formula":
        return str(env["reading"].formula(token.content, token.meta["block"]))
    if token.type == "image":
        return f"<em>[{escape(token.content or 'image')}]</em>"
    if token.content.startswith("<!--"):
        return ""
    if token.content.startswith("<img"):
        return "<em>[image]</em>"
    # Any other tag is shown as typed: it may be an inequality, as in "a<b et c>d".
    tag = _TAG_NAME.match(token.content)
    if tag is None or tag[1].lower() not in _TYPED_TAGS:
        return escape(token.content)
    # An unclosed tag is copied into every later paragraph, with its attributes.
    return token.content if tag[1].lower() in ("td", "th") else f"{tag[0]}>"
