"""What the command, the notebook and the pytest plugin share. Importing it loads no NumPy."""

import difflib
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from grader.assignment.loading import Assignment, built_in, installed_kits, load_assignment, load_kit
from grader.assignment.manifest import MANIFEST
from grader.errors import InputError
from grader.intake.entries import Entry, clean_name, file_entry, folder_entries
from grader.intake.reading import bundle_of
from grader.intake.submission import Bundle
from grader.model.result import Result
from grader.model.text import Language, Text
from grader.sandbox.box import Sandbox

if TYPE_CHECKING:
    from grader.judging.judge import Judge

_UNKNOWN_ASSIGNMENT = Text("sujet inconnu « {} » : {}", "unknown assignment `{}`: {}")
_INSTALL = Text(
    "installez le fichier .whl de son kit ; sujets installés : {}",
    "install the .whl file of its kit; installed: {}",
)
_UNKNOWN_TASK = Text("partie inconnue « {} » : {}", "unknown task `{}`: {}")
_CHOOSE = Text("choisissez parmi {}", "choose among {}")
_CLOSE = Text("vouliez-vous dire « {} » ?", "did you mean `{}`?")
_MANUAL = Text(
    "la partie « {} » est notée à la main : aucun test ne la vérifie",
    "the task `{}` is marked by hand: it has no check",
)
_NO_FILE = Text("{} : ce fichier ou dossier n'existe pas", "{}: no such file or folder")


def find_assignment(word: str, language: Language) -> Assignment:
    """An installed kit, a built-in assignment or a folder. An author's folder wins over its own kit."""
    kits, own = installed_kits(), built_in()
    path = Path(word).expanduser()
    is_folder = (path / MANIFEST).is_file() or (path.name == MANIFEST and path.is_file())
    if word in kits and (word in own or not is_folder):
        return load_kit(kits[word])
    if word in own or is_folder:
        return load_assignment(word)
    cure = _cure(word, sorted({*kits, *own}), _INSTALL, language)
    raise InputError(_UNKNOWN_ASSIGNMENT.to(language).format(word, cure))


def require_tasks(assignment: Assignment, tasks: Iterable[str], language: Language) -> None:
    automatic = assignment.manifest.automatic
    for task in tasks:
        if task not in assignment.manifest.tasks:
            meant = next((key for key, entry in automatic.items() if entry.function == task), task)
            cure = _cure(meant, list(automatic), _CHOOSE, language)
            raise InputError(_UNKNOWN_TASK.to(language).format(task, cure))
        if task not in automatic:
            raise InputError(_MANUAL.to(language).format(task))


def _cure(word: str, choices: list[str], otherwise: Text, language: Language) -> str:
    if close := difflib.get_close_matches(word.lower(), choices, n=1, cutoff=0.8):
        return _CLOSE.to(language).format(close[0])
    return otherwise.to(language).format(", ".join(choices))


def read_work(paths: Sequence[Path], language: Language, outputs: Collection[Path] = ()) -> Bundle:
    """As grading reads a hand-in, less our own `outputs` where they lie in a folder."""
    for path in paths:
        if not path.exists():
            raise InputError(_NO_FILE.to(language).format(path))
    return bundle_of(_entries(list(dict.fromkeys(paths)), [path.resolve() for path in outputs]))


def _entries(paths: list[Path], outputs: list[Path]) -> Iterator[Entry]:
    for path in paths:
        if not path.is_dir():
            yield file_entry(path, clean_name(path.name), follow_link=True)
            continue
        folder = path.resolve()
        prefix = f"{clean_name(folder.name)}/" if len(paths) > 1 else ""
        for entry in folder_entries(path, prefix):
            if folder / entry.name.removeprefix(prefix) not in outputs:
                yield entry


@contextmanager
def public_judge(assignment: Assignment) -> Iterator["Judge"]:
    """The sandbox starts first, and warms up while this process imports NumPy."""
    with Sandbox(private=assignment.folders) as sandbox:
        from grader.cli.ready_judge import ReadyJudge
        from grader.judging.checkbook import open_checkbook

        yield ReadyJudge(open_checkbook(assignment), None, sandbox)


def all_passed(result: Result, asked: Collection[str] = ()) -> bool:
    """A bonus counts only if it was asked for by name."""
    return all(
        task.outcome == "passed"
        for task in result.tasks
        if not task.manual and (not task.bonus or task.id in asked)
    )
