"""Finds the file of the notebook that is running, whatever its name, and reads it as a hand-in."""

import ast
import json
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from grader.errors import InputError
from grader.frontends.kernel_code import NOTEBOOK, files_named
from grader.frontends.self_check import read_work
from grader.intake.decoding import decode
from grader.intake.limits import FILE_BYTES
from grader.intake.names import statements_of
from grader.intake.notebooks import read_notebook
from grader.intake.notices import RefusedError
from grader.intake.parsing import parse
from grader.intake.submission import Bundle
from grader.model.text import Language, Notice, Text

_CHECKED = Text("Vérifié comme lors de la correction : `{}`.", "Checked as in grading: `{}`.")
_UNSAVED = Text(
    "Le fichier enregistré ne contient pas `{}` tel que vous venez de l’exécuter. "
    "Enregistrez le notebook (Ctrl+S), puis relancez cette cellule.",
    "The saved file does not hold `{}` as you last ran it. "
    "Save the notebook (Ctrl+S), then run this cell again.",
)
_NOT_FOUND = Text(
    "le fichier de ce notebook est introuvable. Enregistrez-le (Ctrl+S), puis relancez cette cellule, "
    'ou donnez son chemin : notebook="dossier/nom.ipynb"',
    "this notebook's file cannot be found. Save it (Ctrl+S) and run this cell again, "
    'or give its path: notebook="folder/name.ipynb"',
)


def saved_work(
    in_kernel: Bundle,
    history: Sequence[str],
    language: Language,
    named: str = "",
    hints: Sequence[str] = (),
    content: object = None,
) -> tuple[Bundle, list[Notice]]:
    """With the files beside it that it uses. `hints` and `content` are what the editor has told."""
    if content:
        folder, work = Path.cwd(), Bundle({NOTEBOOK: json.dumps(content).encode()})
    else:
        path = Path(named) if named else _find(hints, history, language)
        folder, work = path.parent, read_work([path], language)
    nodes = _statements(work)
    work = Bundle(work.files | files_named(nodes, folder), work.notices)
    notices = [_notice("checked-file", _CHECKED, list(work.files), is_warning=False)]
    written = set(map(ast.dump, nodes))
    ran = _statements(Bundle({NOTEBOOK: in_kernel.files[NOTEBOOK]}))
    if unsaved := [
        each.name for each in ran if isinstance(each, ast.FunctionDef) and ast.dump(each) not in written
    ]:
        notices.append(_notice("unsaved", _UNSAVED, unsaved, is_warning=True))
    return work, notices


def _statements(work: Bundle) -> list[ast.stmt]:
    return statements_of(block for module in parse(work).program.modules for block in module.blocks)


def _notice(key: str, text: Text, names: list[str], is_warning: bool) -> Notice:
    listed = "`, `".join(name.replace("`", "'") for name in names)
    return Notice(
        key, Text(text.fr.format(listed), text.en.format(listed)), "warning" if is_warning else "info"
    )


def _find(hints: Sequence[str], history: Sequence[str], language: Language) -> Path:
    """A hint goes stale when the file is renamed. It is then the one with most of the cells that ran."""
    for hint in map(Path, hints):
        for path in (hint, Path(hint.name)):
            if path.suffix == ".ipynb" and path.is_file():
                return path
    ran = {cell.strip() for cell in history} - {""}
    ranked = [
        (len(ran & _sources(path)), path.stat().st_mtime, path)
        for path in Path().glob("*.ipynb")
        if path.is_file()
    ]
    if not ranked or not max(ranked)[0]:
        raise InputError(_NOT_FOUND.to(language))
    return max(ranked)[2]


def _sources(path: Path) -> set[str]:
    with suppress(OSError, RefusedError):
        if path.stat().st_size <= FILE_BYTES:
            return {cell.source.strip() for cell in read_notebook(decode(path.read_bytes())).cells}
    return set()
