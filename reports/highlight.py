"""Colours Python, line by line, whether or not it parses."""

from functools import cache, lru_cache
from html import escape

from pygments.lexer import Lexer
from pygments.token import Comment, Keyword, Name, Number, Operator, String, _TokenType

_CLASSES = {
    Comment: "c",
    String: "s",
    Name.Function: "f",
    Name.Class: "f",
    Keyword: "k",
    Operator.Word: "k",
    Number: "n",
}


@lru_cache(maxsize=128)  # a starter's cells come back in every hand-in
def highlight(source: str) -> tuple[str, ...]:
    """HTML for each line. The classes are c(omment), s(tring), f(unction), k(eyword) and n(umber)."""
    lines = source.split("\n")
    # The lexer takes quadratic time on a run of lines that hold only spaces.
    text = "".join(f"{line}\n" if line.strip() else "\n" for line in lines)
    parts, opened = [], ""
    for _, kind, token in _lexer().get_tokens_unprocessed(text):
        opening = _opening(kind)
        if opening != opened:
            parts.append("</span>" * bool(opened) + opening)
        html, opened = escape(token, quote=False), opening
        parts.append(html.replace("\n", f"</span>\n{opening}") if opening else html)
    coloured = "".join(parts).split("\n")
    return tuple(html if line.strip() else line for line, html in zip(lines, coloured, strict=False))


@cache
def _lexer() -> Lexer:
    from pygments.lexers.python import PythonLexer

    return PythonLexer()


@cache
def _opening(kind: _TokenType) -> str:
    name = next((_CLASSES[family] for family in reversed(kind.split()) if family in _CLASSES), "")
    return name and f'<span class="{name}">'
