"""Pieces of code as HTML: the lines round a fault, a function, a witness, a patch."""

from collections.abc import Container, Iterator
from html import escape

from markupsafe import Markup

from grader.model.work import Work
from reports.highlight import highlight
from reports.safe import clip
from reports.spots import Spot, cell_at, source_lines

AROUND, LONGEST_FUNCTION = 4, 40  # lines
MAX_LINE, MAX_BLOCK = 600, 20_000  # letters
MAX_COLOURED = 60_000  # letters; more would take seconds
_DEEPEST_HANG = 4  # levels of indentation


def code_rows(
    lines: list[str], *, anchor: str = "", marked: Container[int] = (), colour: bool = True
) -> Iterator[str]:
    source = "\n".join(clip(line, MAX_LINE) for line in lines)
    colour = colour and len(source) <= MAX_COLOURED
    coloured = highlight(source) if colour else escape(source, quote=False).split("\n")
    for number, (line, html) in enumerate(zip(lines, coloured, strict=True), 1):
        name = f' id="{anchor}-{number}"' if anchor else ""
        mark = ' class="marked"' if number in marked else ""
        level = min(_indentation(line) // 4, _DEEPEST_HANG)
        hang = f' class="i{level}"' if level else ""
        yield f'<div{name}{mark} data-n="{number}"><code{hang}>{html}</code></div>'


def excerpt(work: Work, spot: Spot) -> Markup:
    """A line amid its neighbours. A function comes whole or not at all: its fault may be anywhere."""
    cell, number = cell_at(work, spot.where), spot.where.line
    lines = source_lines(cell.source) if cell else []
    if number is None or not 1 <= number <= len(lines):
        return Markup()
    if spot.is_line:
        shown = range(max(0, number - 1 - AROUND), min(number + AROUND, len(lines)))
    else:
        shown = _block(lines, number - 1)
    filled = [index for index in shown if lines[index].strip() or index == number - 1]
    if len(shown) > LONGEST_FUNCTION:
        return Markup()
    rows = list(code_rows(lines, marked=[number] if spot.is_line else []))[filled[0] : filled[-1] + 1]
    return Markup(f'<div class="code">{"".join(rows)}</div>')


def source_block(source: str) -> Markup:
    """With no line numbers, to be copied."""
    if not source.strip():
        return Markup()
    return Markup("<pre><code>{}</code></pre>").format(Markup("\n".join(highlight(clip(source, MAX_BLOCK)))))


def patch_block(diff: str) -> Markup:
    if not diff.strip():
        return Markup()
    lines = []
    for line in clip(diff, MAX_BLOCK).rstrip().split("\n"):
        tag = "" if line.startswith(("+++ ", "--- ")) else {"+": "ins", "-": "del"}.get(line[:1], "")
        lines.append(Markup("<{0}>{1}</{0}>").format(tag, line) if tag else line)
    return Markup('<pre class="patch">{}</pre>').format(Markup("\n").join(lines))


def _indentation(line: str) -> int:
    return len(line[: len(line) - len(line.lstrip())].expandtabs(4))


def _block(lines: list[str], start: int) -> range:
    """A statement with its decorators and all that is indented under it."""
    header = start
    while lines[header].lstrip().startswith("@") and header + 1 < len(lines):
        header += 1
    end = header + 1
    for after, line in enumerate(lines[end:], end + 1):
        if line.strip() and not line.lstrip().startswith("#"):
            if _indentation(line) <= _indentation(lines[header]) and not line.lstrip().startswith(")"):
                break
            end = after
    return range(start, end)
