"""Opens an assignment, built in or an instructor's own, without running any of its code."""

import hashlib
import importlib.util
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import Any

import msgspec
from msgspec.structs import replace

from grader.errors import InputError
from grader.labs.catalogue import CATALOGUE, Catalogue, Edits
from grader.labs.composing import Composer
from grader.labs.conventions import Conventions, conventions_of, require_offered
from grader.labs.files import overlay, read_text, read_toml, suggest
from grader.labs.manifest import MANIFEST, STATED_VALUE, Manifest, parse_manifest
from grader.labs.problem import Ranges, varied, with_problem
from grader.labs.starter import blank_variable, starter_script
from grader.labs.statement import fill_statement
from grader.model.text import Language, Text

SOLUTION, STARTER, RECORDING = "solution.py", "starter.py", "recording.bin"
KITS = "optigrade_kits"  # each student kit installs one folder in it


@dataclass(frozen=True)
class Assignment:
    manifest: Manifest
    folders: tuple[Path, ...]  # its own, then those that it extends

    @property
    def name(self) -> str:
        return self.manifest.name

    @property
    def title(self) -> Text:
        return self.manifest.title

    @property
    def scheme(self) -> Manifest:
        return self.manifest

    @property
    def sample_class(self) -> Path:
        return self.require("samples/class")

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue.beside(self.folders)

    @property
    def algorithms(self) -> dict[str, str]:
        """By task, for those that come from the catalogue."""
        return {key: task.algorithm for key, task in self.manifest.automatic.items() if task.algorithm}

    @property
    def is_posed(self) -> bool:
        """Whether its author gave it a problem."""
        return "posed" in self.manifest.parameters

    @cached_property
    def varied(self) -> Ranges:
        """The constants of its problem that each team has its own values of."""
        return varied(self.manifest, self.catalogue)

    def with_constants(self, constants: Mapping[str, float]) -> "Assignment":
        return _assemble(list(self.folders), constants)

    @property
    def given_files(self) -> dict[str, bytes]:
        """The data that students receive, and that their code may open without handing it in."""
        files = self.manifest.parameters["posed"]["files"] if self.is_posed else {}
        return {name: text.encode() for name, text in files.items()}

    def message_folders(self, task_id: str) -> list[Path]:
        """Where the sentences of a task from the catalogue lie; the first have the last word."""
        return [*self.folders, *self.catalogue.folders(self.algorithms[task_id]), self.catalogue.roots[0]]

    def conventions(self, task_id: str) -> Conventions:
        return conventions_of(self.catalogue, self.manifest.tasks[task_id])

    def catalogue_part(self) -> "Assignment":
        """Its tasks from the catalogue alone, under the catalogue's names and with its solutions."""
        tasks = {
            task_id: replace(self.manifest.tasks[task_id], function=self.catalogue.defaults(name)["function"])
            for task_id, name in self.algorithms.items()
        } | self.manifest.values
        return Assignment(replace(self.manifest, tasks=tasks, notebook=""), ())

    def solution(self) -> str:
        """The master solution of every task, as one script."""
        if self.algorithms and not self.find(SOLUTION):
            return self._from_catalogue(self.algorithms)
        own = read_text(self.require(SOLUTION))
        return f"{own}\n\n{self._from_catalogue(self.manifest.values)}" if self.manifest.values else own

    def _from_catalogue(self, task_ids: Iterable[str]) -> str:
        def part(task_id: str) -> tuple[str, str, Edits]:
            task = self.manifest.tasks[task_id]
            answer = () if task.answer is None else (("return ...", f"return {task.answer!r}"),)
            return task.algorithm, task.function, self.conventions(task_id).edits + answer

        return self.catalogue.solution([*map(part, task_ids)])

    def find(self, name: str) -> Path | None:
        return next((folder / name for folder in self.folders if (folder / name).exists()), None)

    def require(self, name: str) -> Path:
        if path := self.find(name):
            return path
        raise InputError(f"{self.folders[0] / name}: missing; `optigrade new` makes an example of it")

    def statement(self, language: Language) -> str:
        own = (folder / f"statement.{code}.md" for folder in self.folders for code in (language, "fr", "en"))
        path = next((path for path in own if path.exists()), None)
        composer = Composer(self.manifest, self.catalogue, language)
        is_outdated = path is not None and path.parent != self.folders[0] and self._departs_from(path.parent)
        if self.algorithms and (path is None or is_outdated):
            markdown = composer.whole()
        else:
            markdown = read_text(path or self.require("statement.fr.md"))
        return fill_statement(composer.fill(markdown), self.manifest, language)

    def _departs_from(self, base: Path) -> bool:
        """Whether it asks for other things than a lab that it extends, whose statement would then mislead."""
        theirs = _assemble(list(self.folders[self.folders.index(base) :])).manifest
        asked = [
            {key: (task.algorithm, task.conventions) for key, task in each.tasks.items() if task.algorithm}
            for each in (self.manifest, theirs)
        ]
        is_composable = len(self.algorithms) == len(self.manifest.automatic)
        settings = [(each.dropped, each.problem) for each in (self.manifest, theirs)]
        return is_composable and (asked[0] != asked[1] or settings[0] != settings[1])

    def starter(self, language: Language = "fr") -> str:
        if self.manifest.notebook:
            written = read_text(self.require(STARTER))
            blanks = [blank_variable(task, language) for task in self.manifest.values.values()]
            return written + "".join(f"\n\n{each}\n" for each in blanks if each not in written)
        # A student kit has the starter in place of the solution.
        path = self.find(STARTER) if not self.find(SOLUTION) else None
        source = read_text(path) if path else self.solution()
        return starter_script(source, path or self.find(SOLUTION) or Path(SOLUTION), self.manifest, language)

    @cached_property
    def digest(self) -> str:
        """Covers all that can change a check's outcome: not the weights, the titles or the statement."""
        manifest = self.manifest
        tasks = [
            (task_id, task.function, task.forbid, task.algorithm, manifest.is_free(task_id))
            for task_id, task in manifest.automatic.items()
        ]
        tailored = [
            (task.checks, task.conventions, task.tolerance, task.answer)
            for task in manifest.automatic.values()
        ]
        digest = hashlib.sha256(
            msgspec.json.encode(
                [
                    manifest.name,
                    tasks,
                    tailored,
                    manifest.parameters,
                    manifest.limits,
                    manifest.interface_cost,
                ]
            )
        )
        for name, content in self.pack().items():
            if PurePosixPath(name).name not in (MANIFEST, "rubric.toml") and not name.endswith(".md"):
                digest.update(f"{name}:{len(content)}:".encode() + content)
        return digest.hexdigest()

    def pack(self) -> dict[str, bytes]:
        """The files that grading needs, for a machine that has none of them."""
        entries = self.catalogue.files() if self.algorithms else {}
        return {f"0/{CATALOGUE}/{name}": content for name, content in entries.items()} | {
            f"{depth}/{name}": (folder / name).read_bytes()
            for depth, folder in enumerate(self.folders)
            for name in _own_files(folder, str(self.manifest.problem.get("data", "")))
        }


def _own_files(folder: Path, data: str) -> list[str]:
    """Instructors keep hand-ins and results beside their assignment: those are not part of it."""
    packages = [path for path in folder.iterdir() if path.name in ("public", "hidden", "data")]
    paths = [*folder.iterdir(), *(path for package in packages for path in package.rglob("*"))]
    kept = {
        path for path in paths if path.parent != folder or path.suffix in (".py", ".toml", ".md", ".json")
    }
    return sorted(
        path.relative_to(folder).as_posix()
        for path in {*kept, folder / data}
        if path.is_file() and "__pycache__" not in path.parts
    )


def built_in() -> dict[str, Path]:
    package = importlib.util.find_spec("assignments")
    roots = package.submodule_search_locations or () if package else ()
    manifests = (path for root in roots for path in Path(root).glob(f"*/{MANIFEST}"))
    return dict(sorted((path.parent.name.replace("_", "-"), path.parent) for path in manifests))


def installed_kits() -> dict[str, Path]:
    package = importlib.util.find_spec(KITS)
    roots = package.submodule_search_locations or () if package else ()
    manifests = (path for root in reversed(list(roots)) for path in Path(root).glob(f"*/*/{MANIFEST}"))
    return dict(sorted({path.parent.parent.name: path.parent for path in manifests}.items()))


def load_kit(folder: Path) -> Assignment:
    """For a self-check only: `load_assignment` refuses a kit, so that no mark can come of one."""
    return _assemble([folder.resolve()])


def load_assignment(name_or_folder: str | Path) -> Assignment:
    folders = [_locate(str(name_or_folder), Path())]
    while base := read_toml(folders[-1] / MANIFEST).get("extends"):
        try:
            folder = _locate(str(base), folders[-1])
        except InputError as error:
            raise InputError(f"{folders[-1] / MANIFEST}: change the key `extends`: {error}") from None
        if folder in folders:
            raise InputError(f"{folders[-1] / MANIFEST}: `extends` goes round in a circle: remove it")
        folders.append(folder)
    if kit := next((folder for folder in folders if (folder / RECORDING).exists()), None):
        raise InputError(f"{kit}: a student kit, which has no hidden check: name the assignment itself")
    return _assemble(folders)


def unpack_assignment(files: dict[str, bytes], folder: Path) -> Assignment:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    depths = sorted({int(name.partition("/")[0]) for name in files})
    return _assemble([folder / str(depth) for depth in depths])


def _assemble(folders: list[Path], values: Mapping[str, float] | None = None) -> Assignment:
    table: dict[str, Any] = {}
    for folder in reversed(folders):
        table = overlay(table, read_toml(folder / MANIFEST))
    tasks: Any = table.get("tasks")
    catalogue = Catalogue.beside(folders)
    for task_id, task in tasks.items() if isinstance(tasks, dict) else ():
        if isinstance(task, dict) and "answer" in task:
            named = {"algorithm": STATED_VALUE, "variable": task_id.replace("-", "_"), "title": task_id}
            task = named | task
        if isinstance(task, dict) and isinstance(algorithm := task.get("algorithm"), str) and algorithm:
            try:
                defaults = catalogue.defaults(algorithm)
                if "variable" in task and "variable" not in defaults:
                    raise InputError(f"`{algorithm}` asks for a function, and not for a `variable`")
                tasks[task_id] = overlay(defaults, task)
            except InputError as error:
                raise InputError(
                    f"{folders[0] / MANIFEST}: change the key `tasks.{task_id}.algorithm`: {error}"
                ) from None
    manifest = parse_manifest(table, folders[0] / MANIFEST)
    try:
        for task_id, task in manifest.tasks.items():
            require_offered(catalogue, task_id, task)
        return Assignment(with_problem(manifest, catalogue, folders, values or {}), tuple(folders))
    except InputError as error:
        raise InputError(f"{folders[0] / MANIFEST}: {error}") from None


def _locate(word: str, beside: Path) -> Path:
    known = built_in()
    if word in known:  # `./tp3` names a folder
        return known[word].resolve()
    path = beside / Path(word).expanduser()
    if path.name == MANIFEST and path.is_file():
        return path.parent.resolve()
    if (path / MANIFEST).is_file():
        return path.resolve()
    if word and path.is_dir():
        raise InputError(f"{path}: not an assignment, since it has no {MANIFEST}")
    raise InputError(f"unknown assignment `{word}`: {suggest(word.lower(), list(known))}")
