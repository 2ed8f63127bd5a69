"""Starts an instructor's own assignment, from the template or from another assignment."""

import re
import shutil
import unicodedata
from pathlib import Path

import tomlkit

from grader.errors import InputError
from grader.labs.loading import built_in, load_assignment
from grader.labs.manifest import MANIFEST, MANIFEST_FORMAT

_TEMPLATE = Path(__file__).with_name("template")


def copy_template(folder: Path) -> None:
    _make_empty(folder)
    shutil.copytree(_TEMPLATE, folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("__*"))
    manifest = tomlkit.parse((folder / MANIFEST).read_text("utf-8"))
    manifest["name"] = _name_for(folder)
    (folder / MANIFEST).write_text(tomlkit.dumps(manifest), "utf-8")


def derive(folder: Path, base: str) -> None:
    original = load_assignment(base)
    _make_empty(folder)
    manifest = tomlkit.document()
    manifest.add(
        tomlkit.comment("Whatever this folder leaves out comes from the assignment that it extends.")
    )
    manifest.add(tomlkit.comment("To replace the statement, add statement.fr.md and statement.en.md here."))
    manifest["format"] = MANIFEST_FORMAT
    manifest["name"] = _name_for(folder)
    manifest["extends"] = base if base in built_in() else str(original.folders[0])
    manifest["parameters"] = original.manifest.parameters
    manifest["tasks"] = {
        task_id: {"points": task.points} for task_id, task in original.manifest.tasks.items()
    }
    (folder / MANIFEST).write_text(tomlkit.dumps(manifest), "utf-8")


def _make_empty(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder}: already exists and is not an empty folder; choose another name")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: {error.strerror}") from None


def _name_for(folder: Path) -> str:
    unaccented = unicodedata.normalize("NFKD", folder.resolve().name).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9_]+", "-", unaccented).strip("-_")[:64] or "assignment"
