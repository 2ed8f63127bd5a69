"""A hand-in's findings, without grading it."""

import textwrap
from functools import cache

from grader.findings.examining import with_findings
from grader.intake.parsing import parse
from grader.intake.submission import Bundle
from grader.labs.loading import load_assignment
from grader.model.result import Result, TaskResult
from grader.model.text import Text
from grader.sandbox.protocol.contract import Loaded

NO_TITLE = Text.same("")
_lab = cache(load_assignment)


def findings_of(files, lab="tp3", loaded=None, calls=None, where=None, **outcomes):
    """By id. `files` may be the text of a report."""
    files = {"rapport.md": files} if isinstance(files, str) else files
    contents = {
        name: textwrap.dedent(each).encode() if isinstance(each, str) else each
        for name, each in files.items()
    }
    submission = parse(Bundle({"vide.py": b"pass", **contents}))
    tasks = tuple(
        TaskResult(id=id, title=NO_TITLE, outcome=outcome, where=where) for id, outcome in outcomes.items()
    )
    result = Result(assignment=lab, title=NO_TITLE, team="", status="graded", tasks=tasks)
    loaded = loaded(submission) if callable(loaded) else loaded or Loaded()
    result = with_findings(result, _lab(lab), submission, loaded, calls or {})
    assert result.staff_note == ""
    return {finding.id: finding for task in result.tasks for finding in task.findings}


def fixed(*alphas, start=(0, 0)):
    return [{"X0": start, "alpha": alpha, "eps": 1e-6, "n_max": 1000} for alpha in alphas]
