"""Where a self-check's report goes: never over a student's file, and by default outside their folder."""

import hashlib
import os
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

import platformdirs

from grader.errors import InputError
from grader.model.text import Language, Text

_STAMP = b"<!-- written by optigrade check -->\n"
_TAKEN = Text(
    "{} : ce fichier existe déjà et n'a pas été écrit par optigrade ; choisissez un autre nom",
    "{}: this file exists and optigrade did not write it: choose another name",
)
_UNWRITABLE = Text("{} : écriture impossible ({})", "{}: cannot be written ({})")


def default_report(assignment: str, work: Sequence[Path]) -> Path:
    """The same for the same files, so that a browser tab only needs reloading."""
    tag = hashlib.sha256(b"\0".join(os.fsencode(path.resolve()) for path in work)).hexdigest()[:8]
    folder = platformdirs.user_cache_path("optigrade") / "reports"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        folder = Path(tempfile.mkdtemp(prefix="optigrade-report-"))
    return folder / f"{assignment}-{tag}.html"


def spare_own_files(
    html: Path | None, others: Iterable[Path], work: Sequence[Path], language: Language
) -> None:
    """`--junit tp3.py` is one forgotten word away from `--junit out.xml tp3.py`."""
    if html and _holds_something(html) and not html.read_bytes().endswith(_STAMP):
        raise InputError(_TAKEN.to(language).format(html))
    for path in others:
        is_work = path.suffix.lower() in (".py", ".ipynb") or path.resolve() in map(Path.resolve, work)
        if is_work and _holds_something(path):
            raise InputError(_TAKEN.to(language).format(path))


def _holds_something(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0


def save_report(path: Path, page: str, language: Language) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(page.encode(errors="replace") + _STAMP)
    except OSError as error:
        raise InputError(_UNWRITABLE.to(language).format(path, error.strerror)) from None
