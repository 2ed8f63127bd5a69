"""Starts an instructor's own assignment, from the catalogue, the template or another assignment."""

import re
import shutil
import tempfile
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import tomlkit

from grader.errors import InputError
from grader.labs.catalogue import Catalogue, package_of
from grader.labs.loading import Assignment, built_in, load_assignment
from grader.labs.manifest import MANIFEST, MANIFEST_FORMAT, STATED_VALUE
from grader.model.text import LANGUAGES

_TOTAL = 20
_PROBLEM_EXAMPLE = """
# To study a function of your own:
# [problem]
# f = "x1**2 + 2*x2**2 + x3**4 + exp(x1 - x3)"
"""
_TEMPLATE = Path(__file__).with_name("template")


def copy_template(folder: Path) -> None:
    make_empty(folder)
    shutil.copytree(_TEMPLATE, folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("__*"))
    manifest = tomlkit.parse((folder / MANIFEST).read_text("utf-8"))
    manifest["name"] = name_for(folder)
    (folder / MANIFEST).write_text(tomlkit.dumps(manifest), "utf-8")


def derive(folder: Path, base: str) -> None:
    original = load_assignment(base)
    make_empty(folder)
    manifest = tomlkit.document()
    manifest.add(
        tomlkit.comment("Whatever this folder leaves out comes from the assignment that it extends.")
    )
    manifest.add(tomlkit.comment("To replace the statement, add statement.fr.md and statement.en.md here."))
    manifest["format"] = MANIFEST_FORMAT
    manifest["name"] = name_for(folder)
    manifest["extends"] = base if base in built_in() else str(original.folders[0])
    manifest["parameters"] = original.manifest.parameters
    manifest["tasks"] = {
        task_id: {"points": task.points} for task_id, task in original.manifest.tasks.items()
    }
    (folder / MANIFEST).write_text(tomlkit.dumps(manifest), "utf-8")


def from_catalogue(folder: Path, algorithms: Sequence[str]) -> None:
    text = _catalogue_manifest(name_for(folder), algorithms)
    make_empty(folder)
    (folder / MANIFEST).write_text(text, "utf-8")


@contextmanager
def lab_of(algorithms: Sequence[str], constrained: bool = False) -> Iterator[Assignment]:
    with tempfile.TemporaryDirectory(prefix="optigrade-") as folder:
        from_catalogue(Path(folder), algorithms)
        if constrained:  # some entries ask for what only such a problem has
            with Path(folder, MANIFEST).open("a", encoding="utf-8") as manifest:
                manifest.write('\n[problem]\nconstraints = "x1 <= 0"\nf = "(x1 - 1)**2 + x2**2"\n')
        yield load_assignment(folder)


def _catalogue_manifest(name: str, algorithms: Sequence[str]) -> str:
    catalogue = Catalogue.beside(())
    names = list(dict.fromkeys(each.lower().replace("_", "-") for each in algorithms))
    if not names:
        raise InputError("--with needs an algorithm: `optigrade algorithms` lists them")
    titles = [catalogue.defaults(each)["title"] for each in names]
    title = {
        code: ", ".join(each[code] for each in titles) if len(names) <= 3 else name for code in LANGUAGES
    }
    tasks = {
        package_of(each): {"algorithm": each, "points": points}
        for each, points in zip(names, equal_points(len(names)), strict=True)
    }
    if STATED_VALUE in names:
        tasks[STATED_VALUE] |= {"brief": "Your question", "answer": 0.0}
    head = tomlkit.dumps({"format": MANIFEST_FORMAT, "name": name})
    head += "".join(f"title.{code} = {tomlkit.item(words).as_string()}\n" for code, words in title.items())
    has_problem = any(catalogue.needs_a_problem(each) or catalogue.takes_a_problem(each) for each in names)
    return head + _PROBLEM_EXAMPLE * has_problem + "\n" + tomlkit.dumps({"tasks": tasks})


def equal_points(count: int) -> list[float]:
    """In quarters of a point, out of 20."""
    quarters, spare = divmod(max(4 * _TOTAL, count), count)
    shares = [(quarters + (place < spare)) / 4 for place in range(count)]
    return [int(share) if share.is_integer() else share for share in shares]


def require_empty(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder}: already exists and is not an empty folder; choose another name")


def make_empty(folder: Path) -> None:
    require_empty(folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: {error.strerror}") from None


def name_for(folder: Path) -> str:
    unaccented = unicodedata.normalize("NFKD", folder.resolve().name).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9_]+", "-", unaccented).strip("-_")[:64] or "assignment"
