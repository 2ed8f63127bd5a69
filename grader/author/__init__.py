"""All that an assignment's checks may rely on. docs/checks.md describes it."""

from grader.author.expectations import (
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
from grader.author.loop import Loop, add_loop_checks, expect_iterates, expect_unchanged
from grader.author.plots import band, bars, circles, contours, heatmap, line, points, polygon, rule, show
from grader.author.solver import Counted, Run, Solver
from grader.author.task import Check, Parameters, Task
from grader.author.value import Value
from grader.errors import InputError
from grader.model.plot import AnyLayer as Layer
from grader.model.plot import Role
from grader.model.text import Text

__all__ = [
    "Check",
    "Counted",
    "InputError",
    "Layer",
    "Loop",
    "Parameters",
    "Role",
    "Run",
    "Solver",
    "Task",
    "Text",
    "Value",
    "add_loop_checks",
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
    "expect_iterates",
    "expect_unchanged",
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
