"""Lets a formula wrap on a narrow screen, which browsers do not do for MathML.

A long formula is cut into nested boxes: its clauses, then their sides, then their terms. A browser breaks
between the largest boxes first, and only when it must. What cannot be cut is marked with its width, so that
the style sheet can shrink it to the room that there is.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from itertools import pairwise, zip_longest
from typing import TypeAlias
from xml.etree.ElementTree import Element, tostring

Row: TypeAlias = Sequence[Element]

# In ems. A phone has room for about 19.
SHORT, ROOMY, WIDEST = 9, 14, 32
CLASSES = {"formula", "aligned", "part", "whole", "gap", "large"}
CLASSES |= {f"w{ems}" for ems in range(ROOMY + 2, WIDEST + 1, 2)}
RELATIONS = set("=≠≈≡≔<>≤≥⩽⩾≪≫∈∉⊂⊆←→↦⇒⇔⟹⟺⟶⟵")
OPERATIONS = set("+−±×·⋅∪∩")
_OPENING, _CLOSING = set("([{⟨"), set(")]}⟩")
_DEEPEST = 6  # within more boxes than these, all breaks are alike
_TALL = ("mfrac", "mtable", "munderover", "munder")


def wrappable(formula: Element) -> str:
    """HTML for a `math` element."""
    row, display = _opened(formula), formula.get("display") == "block"
    if width(formula) <= SHORT and not any(map(_is_line_end, row)):
        return tostring(formula, encoding="unicode")
    if len(row) == 1 and _is_alignment(row[0]) and width(formula) > ROOMY:
        inner = _aligned(row[0], display)
    else:
        lines = _cut(row, [index for index, element in enumerate(row) if _is_line_end(element)])
        inner = "<br>".join(_boxes(line, display) for line in lines)
    return f'<span class="formula">{inner}</span>' if display else inner


def width(element: Element) -> float:
    """In ems, and rather too much: it is the reader's browser that chooses the font."""
    text, parts = element.text or "", [width(child) for child in element]
    match element.tag:
        case "mspace":
            return _ems(element.get("width", ""))
        case "mo" if text in RELATIONS | OPERATIONS:
            return 1.45
        case "mo" if text in ("∑", "∏", "∫"):
            return 1.9
        case "mi" | "mn" | "mo" | "mtext":
            return sum(0.85 if letter.isupper() or letter in "mw⋯…" else 0.65 for letter in text)
        case "msub" | "msup" | "msubsup":
            return sum(parts[:1]) + 0.7 * max(parts[1:], default=0.0)
        case "munder" | "mover" | "munderover":
            return max(sum(parts[:1]), 0.7 * max(parts[1:], default=0.0))
        case "mfrac":
            return max(parts, default=0.0) + 0.2
        case "mtable":
            columns = zip_longest(*([width(cell) for cell in line] for line in element), fillvalue=0.0)
            return sum(max(column) + 0.8 for column in columns)
    return sum(parts) + (element.tag in ("msqrt", "mroot"))


def _ems(length: str) -> float:
    try:
        ems = float(length.removesuffix("em"))
    except ValueError:
        return 0.0
    return min(ems, WIDEST) if ems > 0 else 0.0


def _opened(group: Element) -> list[Element]:
    """The group's elements, with those that are too long to stay whole opened in their turn."""
    row: list[Element] = []
    for element in group:
        long = width(element) > SHORT
        if element.tag in ("mrow", "mstyle") and (len(group) == 1 or (long and not _is_matrix(element))):
            row += [element] if _is_matrix(element) else _fences_fixed(_opened(element), element)
        elif (
            element.tag == "msup" and len(element) == 2 and width(element[0]) > ROOMY and len(element[0]) > 2
        ):
            *inside, last = _opened(_holding("mrow", element[:1]))
            row += [*inside, _holding("msup", [last, element[1]])]
        elif element.tag == "mtext" and long:
            row += _words(element)
        else:
            row.append(element)
    return row


def _is_matrix(group: Element) -> bool:
    """With its brackets, which take their height from it."""
    return len(group) > 1 and group[0].get("stretchy") == "true" and group[1].tag == "mtable"


def _fences_fixed(row: list[Element], group: Element) -> list[Element]:
    """Brackets that may end up on different lines have nothing to take their height from."""
    if width(group) <= SHORT:
        return [group]
    size = "2em" if any(part.tag in _TALL for part in group.iter()) else "1em"
    for fence in group:
        if fence.get("fence") == "true":
            fence.attrib.update(minsize=size, maxsize=size)
    return row


def _words(text: Element) -> Iterator[Element]:
    for word in (text.text or "").replace("\u00a0", "\u00a0 ").split(" "):
        piece = copy(text)
        piece.text = word
        yield piece


def _is_line_end(element: Element) -> bool:
    return element.get("linebreak") == "newline"


def _is_alignment(element: Element) -> bool:
    return element.tag == "mtable" and element.get("displaystyle") == "true"


def _aligned(table: Element, display: bool) -> str:
    """Equations keep their alignment while their left sides are short, and else go one below the other."""
    if any(len(line) != 2 or width(line[0]) > SHORT / 2 for line in table):
        lines = ([part for cell in line for part in _cell(cell)] for line in table)
        return "<br>".join(_boxes(line, display) for line in lines)
    cells = (_boxes(_opened(cell), display) for line in table for cell in line)
    return f'<span class="aligned">{"".join(f"<span>{cell}</span>" for cell in cells)}</span>'


def _cell(cell: Element) -> list[Element]:
    gap = [Element("mspace", width="2em")] if cell.get("columnalign") == "left" else []
    return [*_opened(cell), *gap]


def _after_a_word(before: Element, element: Element) -> bool:
    return before.tag == "mtext" and (before.text or "").endswith("\u00a0")


def _after_a_comma(before: Element, element: Element) -> bool:
    return before.tag == "mo" and before.text in (",", ";", ":")


def _at_a_relation(before: Element, element: Element) -> bool:
    return element.tag == "mo" and element.text in RELATIONS and before.text not in RELATIONS | {":"}


def _at_an_operation(before: Element, element: Element) -> bool:
    return element.tag == "mo" and element.text in OPERATIONS and element.get("form") != "prefix"


def _between_factors(before: Element, element: Element) -> bool:
    if before.tag in ("mspace", "mtext"):
        return element.tag != "mspace"
    return (before.text in _CLOSING and element.tag != "mo") or (before.text, element.text) == (")", "(")


def _anywhere(before: Element, element: Element) -> bool:
    return before.tag != "mo" and element.tag != "mo"


# From the best place to break a line, after a gap, to the worst.
_BREAKS: tuple[Callable[[Element, Element], bool], ...] = (
    _after_a_word,
    _after_a_comma,
    _at_a_relation,
    _at_an_operation,
    _between_factors,
)


def _boxes(row: Row, display: bool, nesting: int = 0) -> str:
    size = sum(map(width, row))
    gaps = {index: width(element) for index, element in enumerate(row) if element.tag == "mspace"}
    if size > SHORT and (widest := min(max(gaps.values(), default=0.0), 2)) >= 1:
        # A real space, which vanishes at the end of a line.
        space = f'<span class="gap{" large" * (widest == 2)}"> </span>'
        ends = [-1, *(index for index, gap in gaps.items() if gap >= widest), len(row)]
        clauses = (row[start + 1 : end] for start, end in pairwise(ends))
        return (
            f'<span class="part">{space.join(_boxes(clause, display) for clause in clauses if clause)}</span>'
        )
    if size > SHORT and (cuts := _spaced_out(row, _best_cuts(row, size, nesting))):
        for index in cuts:
            if _at_a_relation(row[index - 1], row[index]) or _at_an_operation(row[index - 1], row[index]):
                row[index].set("form", "infix")  # it now begins a formula, but is no sign
        inner = "".join(_boxes(part, display, nesting + 1) for part in _cut(row, cuts))
        return f'<span class="part">{inner}</span>'
    piece = _holding("math", row)
    if display:
        piece.set("displaystyle", "true")
    fit = f" w{min(2 * math.ceil(size / 2), WIDEST)}" if size > ROOMY else ""
    return f'<span class="part whole{fit}">{tostring(piece, encoding="unicode")}</span>'


def _best_cuts(row: Row, size: float, nesting: int) -> list[int]:
    """Outside brackets if possible, and else within as few as possible."""
    depths, depth = [], 0
    for element in row:
        depths.append(depth)
        sign = (
            element[0].text if element.tag in ("msup", "msub", "msubsup") and len(element) else element.text
        )
        depth += (sign in _OPENING) - (sign in _CLOSING)
    options = [
        (depths[index], rank, index)
        for index, pair in enumerate(pairwise(row), 1)
        for rank, breaks in enumerate(_BREAKS)
        if breaks(*pair) and (size > ROOMY or (depths[index] <= 0 and breaks is not _between_factors))
    ]
    if not options:
        return [index for index, pair in enumerate(pairwise(row), 1) if size > ROOMY and _anywhere(*pair)]
    if nesting >= _DEEPEST:
        return sorted({index for *_, index in options})
    best = min(options)[:2]
    return [index for *kind, index in options if tuple(kind) == best]


def _spaced_out(row: Row, cuts: list[int]) -> list[int]:
    """Without the cuts that would only part two tiny pieces."""
    sizes = [sum(map(width, part)) for part in _cut(row, cuts)]
    kept, piece = [], sizes[0]
    for cut, size in zip(cuts, sizes[1:], strict=True):
        if piece + size > SHORT * 2 / 3:
            kept.append(cut)
            piece = 0
        piece += size
    return kept


def _cut(row: Row, places: list[int]) -> list[Row]:
    return [row[start:end] for start, end in pairwise([0, *places, len(row)])]


def _holding(tag: str, children: Row) -> Element:
    element = Element(tag)
    element.extend(children)
    return element
