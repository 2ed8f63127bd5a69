"""An author's LaTeX macros: read from their definitions, and expanded within a bound."""

import re
from collections.abc import Iterable
from typing import NamedTuple

MAX_LENGTH = 6000  # of one formula
GROWTH, LEAST_COST = 3, 8  # what a text's macros may write for each of its letters; what any use counts for

DEFINITION = re.compile(
    r"""\\(?P<kind>(?:re)?newcommand|providecommand|DeclareMathOperator|[gex]?def)(?![A-Za-z])(?P<star>\*?)\s*
    (?:\{\s*\\(?P<braced>[A-Za-z]+|.)\s*\}|\\(?P<bare>[A-Za-z]+|.))\s*
    (?:\[(?P<count>\d)\]\s*(?:\[(?P<default>[^\]]{0,200})\])?|(?P<parameters>(?:\#\d){0,9}))""",
    re.VERBOSE,
)
# A definition's body, with braces five deep at most: it gives up at once on a flood of them.
BODY = re.compile(r"\s*" + r"\{(?:\\.|[^{}\\]|" * 4 + r"\{(?:\\.|[^{}\\])*+\}" + r")*+\}" * 4, re.DOTALL)
_COMMAND = re.compile(r"\\([A-Za-z]+|.)", re.DOTALL)
_TOKEN = re.compile(r"\s*(\\[A-Za-z]+|\\.|\S)", re.DOTALL)
_BRACE = re.compile(r"\\.|[{}]", re.DOTALL)
_OPTIONAL = re.compile(r"\s*\[([^\]]*)\]")


class Macro(NamedTuple):
    name: str
    body: str
    arguments: int = 0
    default: str | None = None  # of the first argument, which is then optional


class Macros:
    """The macros in force, as a text is read from top to bottom. A macro may call itself, hence a budget."""

    def __init__(self, text_length: int, known: Iterable[Macro] = ()) -> None:
        self._room = MAX_LENGTH + GROWTH * text_length
        self.known = {macro.name: macro for macro in (Macro("ensuremath", "#1", 1), *known)}

    def expand(self, latex: str) -> str:
        """Learn the definitions, take them out and replace each use. ValueError if that cannot be done."""
        position = written = 0
        while command := _COMMAND.search(latex, position):
            start, position = command.span()
            if definition := DEFINITION.match(latex, start):
                replacement, end = "", self._learn(definition)
            elif command[1] in self.known:
                replacement, end = _applied(self.known[command[1]], latex, position)
            else:
                continue
            latex, position = _joined([latex[:start], replacement, latex[end:]]), start
            cost = max(len(replacement), LEAST_COST)
            written, self._room = written + cost, self._room - cost
            if written > MAX_LENGTH or self._room < 0:
                raise ValueError("the macros expand without end")
        return latex

    def _learn(self, definition: re.Match[str]) -> int:
        name, kind = definition["braced"] or definition["bare"], definition["kind"]
        body, end = _argument(definition.string, definition.end())
        if kind == "DeclareMathOperator":
            body = rf"\operatorname{definition['star']}{{{body}}}"
        count = int(definition["count"] or (definition["parameters"] or "").count("#"))
        if kind != "providecommand" or name not in self.known:
            self.known[name] = Macro(name, body, count, definition["default"])
        return end


def _argument(latex: str, position: int) -> tuple[str, int]:
    """The group or the single token that follows `position`, and where it ends."""
    token = _TOKEN.match(latex, position)
    if token and token[1] not in ("{", "}"):
        return token[1], token.end()
    depth = 0
    for brace in _BRACE.finditer(latex, position, position + MAX_LENGTH):
        depth += {"{": 1, "}": -1}.get(brace[0], 0)
        if token and depth == 0:
            return latex[token.end() : brace.start()], brace.end()
        if depth < 0:
            break
    raise ValueError("an argument is missing, or a brace is not closed")


def _applied(macro: Macro, latex: str, position: int) -> tuple[str, int]:
    values = []
    if macro.default is not None:
        given = _OPTIONAL.match(latex, position)
        values.append(given[1] if given else macro.default)
        position = given.end() if given else position
    while len(values) < macro.arguments:
        value, position = _argument(latex, position)
        values.append(value)
    parts = re.split(r"#([1-9])", macro.body)
    parts[1::2] = [values[int(rank) - 1] if int(rank) <= len(values) else "" for rank in parts[1::2]]
    if sum(map(len, parts)) > MAX_LENGTH:
        raise ValueError("the macro expands too far")
    return _joined(parts), position


def _joined(parts: list[str]) -> str:
    r"""With a space where two letters meet: \lVert and x must not become \lVertx."""
    text = ""
    for part in parts:
        text += " " * (text[-1:].isalpha() and part[:1].isalpha() and _ends_with_command(text)) + part
    return text


def _ends_with_command(text: str) -> bool:
    _, backslash, rest = text.rpartition("\\")
    return bool(backslash) and rest.isalpha()
