"""Finds the Markdown tables whose formulas would not fit side by side on a phone."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from markdown_it.token import Token

from reports.wrapping import ROOMY

STACKED = "stacked"  # the class of a table whose cells go one below the other on a narrow screen
PHONE, LETTER, PADDING = 20, 0.6, 0.7  # ems


def mark_wide_tables(tokens: Sequence[Token]) -> None:
    table: Token | None = None
    rows: list[list[list[Token]]] = []
    for token in tokens:
        if token.type == "table_open":
            table, rows = token, []
        elif token.type == "tr_open":
            rows.append([])
        elif table and token.type == "inline":
            rows[-1].append(token.children or [])
        elif table and token.type == "table_close":
            has_formulas = any(part.type == "formula" for row in rows[1:] for cell in row for part in cell)
            columns = zip_longest(*(map(_least_width, row) for row in rows), fillvalue=0.0)
            if has_formulas and sum(max(column) + PADDING for column in columns) > PHONE:
                table.attrs["class"] = STACKED
            table = None


def _least_width(cell: list[Token]) -> float:
    """That of its longest word, or of the longest part of a formula."""
    widths = [0.0]
    for part in cell:
        if part.type == "formula":
            signs = re.sub(r"[{}_^ ]", "", re.sub(r"\\[A-Za-z]+", "x", part.content))
            widths.append(min(1.3 * LETTER * len(signs), ROOMY))
        else:
            widths += [LETTER * len(word) for word in part.content.split()]
    return max(widths)
