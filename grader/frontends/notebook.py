"""`check("tp3", "fixed_step")` in a notebook: the public checks, on what the kernel has just defined."""

import ast
import re
import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

import click
from msgspec.structs import replace

from grader.binding.given import GivenBinding
from grader.errors import GraderError, InputError
from grader.frontends.kernel_code import kernel_bundle
from grader.frontends.lookup import find_assignment, require_tasks
from grader.frontends.self_check import public_judge
from grader.intake.submission import Bundle
from grader.labs.loading import Assignment
from grader.model.result import Result
from grader.model.text import LANGUAGES, Language, Text
from grader.scoring import score

__all__ = ["check"]

Function = Callable[..., Any]

_NO_KERNEL = Text(
    "check() ne vérifie que dans un notebook. Pour un script, lancez : optigrade check {} FICHIER",
    "check() works in a notebook only. For a script, run: optigrade check {} FILE",
)
_WHICH_TASK = Text(
    'à quelle partie répond « {1} » ? Précisez-le : check("{0}", "PARTIE", {1}), avec PARTIE parmi {2}',
    'which task does `{1}` answer? Write check("{0}", "TASK", {1}), with TASK among {2}',
)
_NOT_A_FUNCTION = Text(
    "donnez à check() le nom d'une partie, entre guillemets, ou une fonction de ce notebook, sans l'appeler",
    "give check() a task's name, in quotes, or a function of this notebook, without calling it",
)
_ALREADY_SEEN = ("dropped-statement", "more-dropped")  # the kernel showed these errors itself


def check(
    assignment: str, task: str | Function | None = None, function: Function | None = None, *, lang: str = "fr"
) -> None:
    """Show the public checks of one task, of the task that a function answers, or of all of them.

    A mistake in the call is shown and never raised, so that "Run all" goes on.
    """
    language: Language = next((code for code in LANGUAGES if code == lang), "fr")
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is None:
        print(_NO_KERNEL.to(language).format(assignment), file=sys.stderr)
        return
    if not isinstance(task, str | None):
        task, function = None, task
    try:
        result = _grade(find_assignment(str(assignment), language), task, function, shell, language)
    except (InputError, GraderError) as error:
        _Shown(f"<p><b>optigrade</b> — {escape(str(error))}</p>", f"optigrade: {error}").publish(shell)
        return
    from reports.inline import render_inline
    from reports.terminal import render_terminal

    _Shown(render_inline(result, language), click.unstyle(render_terminal(result, language))).publish(shell)


@dataclass(frozen=True)
class _Shown:
    html: str
    text: str

    def publish(self, shell: Any) -> None:
        shell.display_pub.publish({"text/html": self.html, "text/plain": self.text})


def _grade(
    assignment: Assignment, task: str | None, function: Function | None, shell: Any, language: Language
) -> Result:
    tasks = assignment.manifest.automatic
    name = "" if function is None else _name_of(function, shell.user_ns, language)
    task = task or next((key for key, entry in tasks.items() if name in (entry.function, key)), None)
    only = [task] if task else []
    require_tasks(assignment, only, language)
    given = {task: GivenBinding(function=name)} if task and name else None
    with public_judge(assignment) as judge:
        result = judge.grade(_work(shell), given=given, only=only)
    result = replace(result, notices=tuple(each for each in result.notices if each.key not in _ALREADY_SEEN))
    if task or not name:
        return result
    called = re.compile(rf"[^`]*`{re.escape(name)}\b")
    answered = tuple(each for each in result.tasks if each.understood and called.match(each.understood.en))
    if not answered:
        raise InputError(_WHICH_TASK.to(language).format(assignment.name, name, ", ".join(tasks)))
    return score(replace(result, tasks=answered), assignment.scheme)


def _name_of(function: object, namespace: dict[str, Any], language: Language) -> str:
    names = [name for name, value in namespace.items() if value is function and not name.startswith("_")]
    if not callable(function) or not names:
        raise InputError(_NOT_A_FUNCTION.to(language))
    own = getattr(function, "__name__", "")
    return own if own in names else names[0]


def _work(shell: Any) -> Bundle:
    functions = [name for name, value in shell.user_ns.items() if callable(value)]
    with warnings.catch_warnings(action="ignore"):
        cells = [cell if _ran(cell, shell) else "" for cell in shell.history_manager.input_hist_raw[1:]]
        return kernel_bundle(cells, functions, Path.cwd())


def _ran(cell: str, shell: Any) -> bool:
    """No line of a cell runs if one of them does not parse."""
    try:
        ast.parse(shell.transform_cell(cell))
    except (SyntaxError, ValueError):
        return False
    return True
