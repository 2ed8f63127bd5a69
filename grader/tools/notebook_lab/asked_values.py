"""The variables of a notebook that are answers: a solution sets them, and an assert reads them."""

import re
from typing import Any

import numpy as np

from grader.tools.notebook_lab.markers import SourceCell
from grader.tools.notebook_lab.outline import Outline
from grader.tools.notebook_lab.running import NotebookRun

_MOST_NUMBERS = 200


def asked_values(outline: Outline, run: NotebookRun) -> dict[str, tuple[SourceCell, Any]]:
    """By name, the cell that answers and the value."""
    found: dict[str, tuple[SourceCell, Any]] = {}
    for name, asserted in run.asserted.items():
        writers = [each for each in outline.statements if name in each.writes and not each.cell.is_test]
        cells = {each.cell.number: each.cell for each in writers}
        if len(cells) != 1 or not any(each.is_solution and not each.function for each in writers):
            continue
        (cell,), answer = cells.values(), _as_answer(asserted)
        is_drawn = any(re.search(r"random|\brng\b", each.source) for each in outline.needed_by([name]))
        is_a_trial = any(each.cell is cell for each in outline.tasks.values())
        is_by_hand = cell.question is not None and cell.question.is_manual
        if answer is not None and answer == _as_answer(run.last_value(name)):
            found |= {} if is_drawn or is_a_trial or is_by_hand else {name: (cell, answer)}
    return found


def _as_answer(value: Any) -> Any:
    if isinstance(value, str | bool):
        return value
    try:
        numbers = np.asarray(value)
    except ValueError:
        return None
    is_plain = (
        numbers.dtype.kind in "iuf" and 0 < numbers.size <= _MOST_NUMBERS and np.isfinite(numbers).all()
    )
    return numbers.astype(float).tolist() if is_plain else None
