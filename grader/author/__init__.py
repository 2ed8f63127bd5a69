"""All that an assignment's checks may rely on. docs/authors.md describes it."""

from grader.author.expect import (
    ask_review,
    expect,
    expect_above,
    expect_below,
    expect_close,
    expect_equal,
    is_close,
    remark,
    say,
)
from grader.author.plots import band, bars, circles, contours, heatmap, line, points, polygon, rule, show
from grader.author.solver import Counted, Run, Solver
from grader.author.task import Parameters, Task
from grader.author.value import Value

__all__ = [
    "Counted",
    "Parameters",
    "Run",
    "Solver",
    "Task",
    "Value",
    "ask_review",
    "band",
    "bars",
    "circles",
    "contours",
    "expect",
    "expect_above",
    "expect_below",
    "expect_close",
    "expect_equal",
    "heatmap",
    "is_close",
    "line",
    "points",
    "polygon",
    "remark",
    "rule",
    "say",
    "show",
]
