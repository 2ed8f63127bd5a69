"""The folder that an instructor hands out."""

import hashlib
import re
from collections.abc import Mapping
from pathlib import Path

import msgspec
from msgspec import Struct

from grader.errors import InputError
from grader.judging.checkbook import open_checkbook
from grader.labs.loading import Assignment
from grader.model.text import Language
from grader.tools.kit.engine import NOT_FOR_NOTEBOOKS
from grader.tools.kit.notebook import starter_notebook
from grader.tools.kit.student_wheel import student_wheel
from grader.tools.kit.trial import try_wheel
from grader.tools.kit.wheels import Files, Wheel, product_requirements

STATEMENTS: dict[Language, str] = {"fr": "enonce.html", "en": "statement.html"}
_LISTING, _LISTING_FORMAT = ".optigrade-kit.json", 1


class _Listing(Struct):
    """What the last build wrote, so that the next can tell it from a file that someone has edited."""

    format: int
    digests: dict[str, str] = {}


def template(name: str, /, **values: str) -> bytes:
    text = (Path(__file__).with_name("templates") / name).read_text("utf-8")
    return re.sub(r"@(\w+)@", lambda match: values[match[1]], text).encode()


def handout(
    assignment: Assignment, language: Language, statements: Mapping[Language, str], is_tried: bool = True
) -> Files:
    checkbook = open_checkbook(assignment)
    wheel = student_wheel(checkbook)
    if is_tried:
        try_wheel(wheel, checkbook)
    script, stem = assignment.starter(language), assignment.name.replace("-", "_")
    libraries = notebook_libraries(wheel, script)
    values = {
        "name": assignment.name,
        "title": assignment.title.to(language),
        "stem": stem,
        "wheel": wheel.name,
        "task": next(iter(assignment.manifest.automatic), "ID"),
        "language": language,
    }
    return assignment.given_files | {
        "README.md": template(f"README.{language}.md", **values),
        **{STATEMENTS[code]: page.encode() for code, page in statements.items()},
        f"{stem}.py": script.encode(),
        f"{stem}.ipynb": starter_notebook(assignment, language, wheel.content, libraries).encode(),
        wheel.name: wheel.content,
        ".github/workflows/optigrade.yml": template("github.yml", **values),
        ".gitlab-ci.yml": template("gitlab.yml", **values),
    }


def notebook_libraries(wheel: Wheel, script: str) -> list[str]:
    """Any version will do of NumPy, which must not change under a kernel, and of what the starter imports."""
    imported = set(re.findall(r"(?m)^(?:import|from) (\w+)", script)) & product_requirements().keys()
    unversioned = sorted({"numpy", *imported})
    left_out = (*NOT_FOR_NOTEBOOKS, *unversioned)
    return unversioned + [line for line in wheel.requirements if line.partition(">=")[0] not in left_out]


def write_handout(files: Files, folder: Path) -> None:
    """Replaces an earlier kit in `folder`, and refuses to overwrite anything else."""
    try:
        earlier = _untouched(folder)
        for name, content in files.items():
            if name not in earlier and (folder / name).exists() and (folder / name).read_bytes() != content:
                raise InputError(
                    f"{folder / name}: your version would be overwritten: move it, or choose another --out"
                )
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        for name in earlier - files.keys():
            (folder / name).unlink()
        listing = _Listing(_LISTING_FORMAT, {name: _digest(content) for name, content in files.items()})
        (folder / _LISTING).write_bytes(msgspec.json.encode(listing))
    except OSError as error:
        raise InputError(f"{error.filename or folder}: cannot be written ({error.strerror})") from None


def _untouched(folder: Path) -> set[str]:
    try:
        listing = msgspec.json.decode((folder / _LISTING).read_bytes(), type=_Listing)
    except (FileNotFoundError, msgspec.DecodeError):
        return set()
    if listing.format > _LISTING_FORMAT:
        raise InputError(f"{folder}: made by a newer optigrade: upgrade it, or choose another --out")
    return {
        name
        for name, digest in listing.digests.items()
        if (path := (folder / name).resolve()).is_relative_to(folder.resolve())
        and path.is_file()
        and _digest(path.read_bytes()) == digest
    }


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
