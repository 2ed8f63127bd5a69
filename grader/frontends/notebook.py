"""The public checks for a notebook's `check`, on what its kernel has run or on its saved file."""

import re
from pathlib import Path
from typing import Any

import click
from msgspec.structs import replace

from grader.errors import InputError
from grader.frontends.kernel_code import kernel_bundle
from grader.frontends.lookup import find_assignment, require_tasks
from grader.frontends.saved_notebook import saved_work
from grader.frontends.self_check import public_judge
from grader.labs.loading import Assignment
from grader.model.result import Result
from grader.model.text import Language, Text

_WHICH_TASK = Text(
    'à quelle partie répond « {1} » ? Précisez-le : check("{0}", "PARTIE", {1}), avec PARTIE parmi {2}',
    'which task does `{1}` answer? Write check("{0}", "TASK", {1}), with TASK among {2}',
)
_ALREADY_SEEN = ("dropped-statement", "more-dropped")  # the kernel showed these errors itself


def check_in_notebook(
    assignment: str,
    task: str | None,
    function: str | None,
    language: Language,
    cells: list[str],
    callables: list[str],
    saved: dict[str, Any] | None,
) -> tuple[str, str]:
    """The result as HTML and as text. `cells` is the kernel's history."""
    lab = find_assignment(assignment, language)
    tasks = lab.manifest.automatic
    if function and not task:
        task = next((key for key, entry in tasks.items() if function in (entry.function, key)), None)
    variables = [entry.variable for entry in lab.manifest.values.values()]
    only = [task] if task else []
    require_tasks(lab, only, language)
    with public_judge(lab) as judge:
        from grader.binding.given import GivenBinding

        work = kernel_bundle(cells, [*callables, *variables], Path.cwd())
        work, remarks = (work, []) if saved is None else saved_work(work, cells, language, **saved)
        given = {task: GivenBinding(function=function)} if task and function else None
        result = judge.grade(work, given=given, only=only)
    notices = [each for each in result.notices if saved or each.key not in _ALREADY_SEEN]
    result = replace(result, notices=(*remarks, *notices))
    if function and not task:
        result = _answered_by(function, result, lab, language)
    from reports.inline import render_inline
    from reports.terminal import render_terminal

    return render_inline(result, language), click.unstyle(render_terminal(result, language))


def _answered_by(function: str, result: Result, lab: Assignment, language: Language) -> Result:
    from grader.scoring import score

    called = re.compile(rf"[^`]*`{re.escape(function)}\b")
    answered = tuple(each for each in result.tasks if each.understood and called.match(each.understood.en))
    if not answered:
        raise InputError(
            _WHICH_TASK.to(language).format(lab.name, function, ", ".join(lab.manifest.automatic))
        )
    return score(replace(result, tasks=answered), lab.scheme)
