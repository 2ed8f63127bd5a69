"""The catalogue of algorithms, read as text; and the package in which its code is imported."""

import ast
import importlib.machinery
import importlib.util
import itertools
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import grader
from grader.errors import InputError
from grader.labs.files import read_text, read_toml, suggest

CATALOGUE, ENTRY, SHARED = "catalogue", "algorithm.toml", "shared"
POSED = "posed"  # an entry's module with its check on a lab's own problem, and the folder that these share
_NEEDS_A_PROBLEM = "needs_problem"
Edits = tuple[tuple[str, str], ...]  # (old text, new text)
_package_numbers = itertools.count()
BUILT_IN = Path(grader.__file__).resolve().parent.parent / "assignments" / CATALOGUE


def new_package(folders: Iterable[Path]) -> str:
    """A package of its own, in which the files of the first folders hide those of the later ones."""
    spec = importlib.machinery.ModuleSpec(
        f"optigrade_assignment_{next(_package_numbers)}", None, is_package=True
    )
    spec.submodule_search_locations = [str(folder) for folder in folders]
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    importlib.invalidate_caches()
    return spec.name


def package_of(algorithm: str) -> str:
    return algorithm.replace("-", "_")


@dataclass(frozen=True)
class Catalogue:
    roots: tuple[Path, ...]  # a kit, or a lab that was sent to another machine, brings its own

    @classmethod
    def beside(cls, folders: Iterable[Path]) -> "Catalogue":
        return cls(
            tuple(root for root in (*(each / CATALOGUE for each in folders), BUILT_IN) if root.is_dir())
        )

    def algorithms(self) -> list[str]:
        entries = (path for root in self.roots for path in root.glob(f"*/{ENTRY}"))
        return sorted({path.parent.name.replace("_", "-") for path in entries})

    def find(self, name: str) -> Path | None:
        return next((root / name for root in self.roots if (root / name).exists()), None)

    def folder(self, algorithm: str) -> Path:
        if not algorithm.replace("-", "").isalnum() or not (
            entry := self.find(f"{package_of(algorithm)}/{ENTRY}")
        ):
            raise InputError(
                f"unknown algorithm `{algorithm}`: {suggest(algorithm.lower(), self.algorithms())}"
            )
        return entry.parent

    def defaults(self, algorithm: str) -> dict[str, Any]:
        """What a task's table may leave out."""
        entry = _entry(self.folder(algorithm))
        named = {"function": entry["variable"]} if "variable" in entry else {}
        return named | {key: value for key, value in entry.items() if key not in (SHARED, _NEEDS_A_PROBLEM)}

    def needs_a_problem(self, algorithm: str) -> bool:
        """Whether all its checks run on the lab's problem, which is the first family if it gives none."""
        return bool(algorithm and _entry(self.folder(algorithm)).get(_NEEDS_A_PROBLEM))

    def takes_a_problem(self, algorithm: str) -> bool:
        """Whether it has one more check if the lab gives a problem."""
        return bool(algorithm and self.find(f"{package_of(algorithm)}/{POSED}.py"))

    def families(self) -> dict[str, Any]:
        path = self.find(f"{SHARED}/{POSED}/families.toml")
        return read_toml(path) if path else {}

    def folders(self, algorithm: str) -> list[Path]:
        """Its own, then those that it shares."""
        return [self.folder(algorithm), *filter(None, map(self.find, self.shared(algorithm)))]

    def table(self, algorithm: str, name: str) -> dict[str, Any]:
        """A TOML file that it may have, or share."""
        paths = (folder / name for folder in self.folders(algorithm))
        return next((read_toml(path) for path in paths if path.exists()), {})

    def shared(self, algorithm: str) -> list[str]:
        """The folders whose checks and sentences it shares with other algorithms."""
        names = [*_entry(self.folder(algorithm)).get(SHARED, ()), *[POSED] * self.takes_a_problem(algorithm)]
        return [f"{SHARED}/{name}" for name in names]

    def files(self) -> dict[str, bytes]:
        return {name: content for root in reversed(self.roots) for name, content in _files(root).items()}

    def solution(self, parts: Sequence[tuple[str, str, Edits]]) -> str:
        """One script, from each algorithm, its function's name in the lab and the edits that the lab needs.

        The solutions that they call come along.
        """
        statements = dict.fromkeys(each for part in parts for each in self._adapted(*part))
        imports = sorted(
            (each for each in statements if each.startswith(("import ", "from "))), key=_import_rank
        )
        functions = [each for each in statements if each.startswith("def ")]
        others = [each for each in statements if each not in imports and each not in functions]
        header = "\n\n".join(filter(None, ["\n".join(imports), "\n".join(others)]))
        return '"""The master solution."""\n\n' + "\n\n\n".join([header, *functions]) + "\n"

    def _adapted(self, algorithm: str, function: str, edits: Edits) -> Iterator[str]:
        usual = self.defaults(algorithm)["function"]
        for statement in self._statements(package_of(algorithm)):
            if statement.startswith(f"def {usual}("):
                for old, new in edits:
                    statement = statement.replace(old, new)
                statement = re.sub(rf"(?<![\w.]){usual}\(", f"{function}(", statement)
            yield statement

    def _statements(self, package: str) -> Iterator[str]:
        if (path := self.find(f"{package}/solution.py")) is None:
            raise InputError(f"{self.roots[0] / package / 'solution.py'}: missing")
        lines = (source := read_text(path)).splitlines()
        for node in ast.parse(source).body:
            if isinstance(node, ast.ImportFrom) and node.level:
                yield from self._statements((node.module or "").partition(".")[0])
            elif not isinstance(node, ast.Expr):
                yield "\n".join(lines[node.lineno - 1 : node.end_lineno])


def _import_rank(line: str) -> tuple[bool, bool, str]:
    return "numpy" in line, line.startswith("from"), line


def _entry(folder: Path) -> dict[str, Any]:
    return read_toml(folder / ENTRY)


def _files(root: Path) -> dict[str, bytes]:
    return _built_in_files() if root == BUILT_IN else _read_all(root)


@cache
def _built_in_files() -> dict[str, bytes]:
    return _read_all(BUILT_IN)


def _read_all(root: Path) -> dict[str, bytes]:
    paths = sorted(path for path in root.rglob("*") if path.suffix in (".py", ".toml", ".md", ".json"))
    return {path.relative_to(root).as_posix(): path.read_bytes() for path in paths}
