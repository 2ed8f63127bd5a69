"""The assignment and the tasks that a student names, or an error that says what they may have meant."""

import difflib
from collections.abc import Iterable
from pathlib import Path

from grader.errors import InputError
from grader.labs.loading import Assignment, built_in, installed_kits, load_assignment, load_kit
from grader.labs.manifest import MANIFEST
from grader.model.text import Language, Text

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
