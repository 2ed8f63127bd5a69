"""All that a lab's `findings.py` may rely on. docs/findings.md describes it."""

from grader.findings.claims import (
    DENIED,
    IS,
    Claim,
    clauses,
    stated_values,
    value_claim,
    weigh,
)
from grader.findings.figures import Curve, as_paths, curves, equal_scales, level_lines, paths_drawn, shows
from grader.findings.keys import fact, figure, series
from grader.findings.lab import LabFindings
from grader.findings.minima import minimum_claim
from grader.findings.notation import NUMBER, Numeral
from grader.findings.runs import ALWAYS_RECORDED, tried
from grader.findings.speeds import iterations_claim, order_claim
from grader.findings.study import Answer, Study, listed, worded
from grader.model.findings import AnswerKey

__all__ = [
    "ALWAYS_RECORDED",
    "DENIED",
    "IS",
    "NUMBER",
    "Answer",
    "AnswerKey",
    "Claim",
    "Curve",
    "LabFindings",
    "Numeral",
    "Study",
    "as_paths",
    "clauses",
    "curves",
    "equal_scales",
    "fact",
    "figure",
    "iterations_claim",
    "level_lines",
    "listed",
    "minimum_claim",
    "order_claim",
    "paths_drawn",
    "series",
    "shows",
    "stated_values",
    "tried",
    "value_claim",
    "weigh",
    "worded",
]
