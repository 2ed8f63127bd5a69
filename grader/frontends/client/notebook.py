"""`check("tp3", "fixed_step")` in a notebook: asks the engine about what the kernel holds."""

import os
import sys
import warnings
from collections.abc import Callable
from typing import Any

from .engine import EngineError, ask

__all__ = ["check"]

Function = Callable[..., Any]

_NO_KERNEL = {
    "fr": "check() ne vérifie que dans un notebook. Pour un script, lancez : optigrade check {} FICHIER",
    "en": "check() works in a notebook only. For a script, run: optigrade check {} FILE",
}
_NOT_A_FUNCTION = {
    "fr": "donnez à check() le nom d'une partie, entre guillemets, ou une fonction de ce notebook, "
    "sans l'appeler",
    "en": "give check() a task's name, in quotes, or a function of this notebook, without calling it",
}
_LONGEST_CELL = 100_000  # the setup cell is longer, and slow to parse


def check(
    assignment: str,
    task: str | Function | None = None,
    function: Function | None = None,
    *,
    lang: str = "fr",
    notebook: bool | str | os.PathLike[str] = False,
) -> None:
    """Show the public checks of one task, of the task that a function answers, or of all of them.

    They run on the functions that the kernel holds now. With `notebook=True` they run on the saved file, from
    its first cell to its last, as in grading; `notebook="name.ipynb"` names that file.
    A mistake in the call is shown and never raised, so that "Run all" goes on.
    """
    from html import escape

    language = lang if lang in _NO_KERNEL else "fr"
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is None:
        print(_NO_KERNEL[language].format(assignment), file=sys.stderr)
        return
    if not isinstance(task, str | None):
        task, function = None, task
    try:
        html, text = ask(
            "notebook",
            assignment=str(assignment),
            task=task,
            function=None if function is None else _name_of(function, shell.user_ns, language),
            language=language,
            cells=[cell if _ran(cell, shell) else "" for cell in shell.history_manager.input_hist_raw[1:]],
            callables=[name for name, value in shell.user_ns.items() if callable(value)],
            saved=_saved(notebook, shell.user_ns) if notebook else None,
        )
    except EngineError as error:
        html, text = f"<p><b>optigrade</b> — {escape(str(error))}</p>", f"optigrade: {error}"
    # The metadata keeps this output from being shown later as the student's own.
    shell.display_pub.publish({"text/html": html, "text/plain": text}, {"optigrade": {"check": True}})


def _name_of(function: object, namespace: dict[str, Any], language: str) -> str:
    names = [name for name, value in namespace.items() if value is function and not name.startswith("_")]
    if not callable(function) or not names:
        raise EngineError(_NOT_A_FUNCTION[language], is_input=True)
    own = getattr(function, "__name__", "")
    return own if own in names else names[0]


def _ran(cell: str, shell: Any) -> bool:
    """No line of a cell runs if one of them does not parse."""
    import ast

    try:
        with warnings.catch_warnings(action="ignore"):
            return len(cell) < _LONGEST_CELL and bool(ast.parse(shell.transform_cell(cell)))
    except (SyntaxError, ValueError):
        return False


def _saved(notebook: bool | str | os.PathLike[str], namespace: dict[str, Any]) -> dict[str, Any]:
    """What the editor tells of the notebook's file."""
    if not isinstance(notebook, bool):
        return {"named": os.fspath(notebook) if isinstance(notebook, os.PathLike) else str(notebook)}
    in_vs_code, in_jupyter = namespace.get("__vsc_ipynb_file__"), os.environ.get("JPY_SESSION_NAME")
    return {"hints": [str(hint) for hint in (in_vs_code, in_jupyter) if hint], "content": _from_colab()}


def _from_colab() -> object:
    """Colab keeps the file out of the kernel's reach, and hands over its content instead."""
    if "google.colab" not in sys.modules:
        return None
    from importlib import import_module

    try:
        return import_module("google.colab._message").blocking_request("get_ipynb", timeout_sec=60)["ipynb"]
    except Exception:  # an interface that Colab does not promise
        return None
