"""The same cells as a script, a notebook or several modules."""

import json
import textwrap
from typing import Any

from benchmarks.programs.cells import Cell, imports_for


def lay_out(layout: str, cells: list[Cell]) -> dict[str, str]:
    if layout == "notebook":
        return {"TP3.ipynb": json.dumps(notebook(cells), ensure_ascii=False, indent=1)}
    if layout == "modules":
        return {
            "fonctions.py": _script(_only(cells, "formula")),
            "methodes.py": _script(_only(cells, "solver"), "from fonctions import *"),
            "main.py": _script(
                _only(cells, "trial", "prose"), "from fonctions import *\nfrom methodes import *"
            ),
        }
    if layout == "guarded":
        cells = [_guarded(cell) if cell.kind == "trial" else cell for cell in cells]
    return {"tp3.py": _script(cells)}


def notebook(cells: list[Cell]) -> dict[str, Any]:
    opening = [Cell("prose", "# TP 3"), Cell("formula", f"%matplotlib inline\n{imports_for(cells)}")]
    return {
        "cells": [notebook_cell(cell) for cell in opening + cells],
        "metadata": {"kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"}},
        "nbformat": 4,
        "nbformat_minor": 4,
    }


def notebook_cell(cell: Cell) -> dict[str, Any]:
    if cell.kind == "prose":
        return {"cell_type": "markdown", "metadata": {}, "source": cell.source}
    return {
        "cell_type": "code",
        "metadata": {},
        "source": cell.source,
        "outputs": [],
        "execution_count": None,
    }


def _only(cells: list[Cell], *kinds: str) -> list[Cell]:
    return [cell for cell in cells if cell.kind in kinds]


def _guarded(cell: Cell) -> Cell:
    return Cell(cell.kind, "if __name__ == '__main__':\n" + textwrap.indent(cell.source, "    "))


def _script(cells: list[Cell], siblings: str = "") -> str:
    blocks = [textwrap.indent(cell.source, "# ") if cell.kind == "prose" else cell.source for cell in cells]
    return "\n\n\n".join([f"{imports_for(cells)}\n{siblings}".strip(), *blocks]) + "\n"
