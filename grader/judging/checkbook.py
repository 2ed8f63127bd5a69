"""An assignment's code, imported: its tasks with their checks, its messages and its parameters."""

import importlib
import importlib.machinery
import importlib.util
import itertools
import pkgutil
import re
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from types import ModuleType
from typing import Any

from grader.author.solver import Outcome
from grader.author.task import Parameters, Task
from grader.errors import InputError
from grader.judging.entries import declared_algorithm
from grader.judging.models import LiveModels, Models
from grader.judging.posing import LEFT_OUT, leave_out, unsuited
from grader.judging.recorded import RecordedModels, add_hidden_stand_ins, read_recording, thaw
from grader.judging.tailoring import tailor
from grader.labs.catalogue import POSED, SHARED, new_package, package_of
from grader.labs.files import read_text, suggest
from grader.labs.loading import RECORDING, Assignment
from grader.labs.manifest import MANIFEST
from grader.labs.messages import MESSAGES, Messages, load_messages
from grader.labs.starter import with_values


@dataclass(frozen=True)
class Checkbook:
    assignment: Assignment
    tasks: dict[str, Task]
    messages: Messages  # the engine's and the lab's
    words: dict[str, Messages]  # by task, with its algorithm's
    parameters: Parameters
    models: Models
    oracles: Sequence[ModuleType] = ()
    probed: dict[str, Outcome] = field(default_factory=dict)  # by task, the solution's result on its probe

    def adapt(self, source: str) -> str:
        """A solution written for the built-in parameters, rewritten for this assignment's."""
        return _adapt(self.oracles, source, self.parameters)

    def solution(self) -> str:
        source = self.assignment.solution()
        manifest = self.assignment.manifest  # a notebook's own functions are never rewritten
        oracles = list(self.oracles[-1:]) * self.assignment.is_posed if manifest.notebook else self.oracles
        return with_values(_adapt(oracles, source, self.parameters), manifest)


def open_checkbook(assignment: Assignment) -> Checkbook:
    is_kit = assignment.find(RECORDING) is not None
    with _blaming_author(assignment):
        package, entries = new_package(assignment.folders), new_package(assignment.catalogue.roots)
        tasks = _tasks(assignment, package, entries, is_kit)
        oracles = [] if is_kit else _oracles(assignment, package, entries)
        parameters: dict[str, Any] = dict(assignment.manifest.parameters)
        for oracle in (each for each in oracles if hasattr(each, "prepare")):
            parameters |= oracle.prepare(parameters)
        if assignment.manifest.values and not is_kit:
            _adapt(oracles, assignment.solution(), parameters)  # refuses a value that the problem lacks
    # A notebook's functions have their author's signatures, and the catalogue's checks have the catalogue's.
    modelled = assignment.catalogue_part() if assignment.manifest.notebook else assignment
    models: Models = LiveModels(modelled, lambda: _adapt(oracles, modelled.solution(), parameters))
    if is_kit:
        recording = read_recording(assignment.require(RECORDING))
        parameters, models = parameters | thaw(recording.prepared), RecordedModels(recording)
    if assignment.manifest.notebook:
        from grader.judging.examples import with_examples

        with _blaming_author(assignment):
            models = with_examples(assignment, tasks, parameters, None if is_kit else models) or models
    for task_id in tasks.keys() & assignment.manifest.tasks.keys():
        tailor(assignment, tasks[task_id], is_kit)
    if is_kit:
        add_hidden_stand_ins(recording, tasks)
    messages = load_messages(assignment.folders)
    words = {
        task_id: load_messages(assignment.message_folders(task_id)) if entry.algorithm else messages
        for task_id, entry in assignment.manifest.automatic.items()
    }
    if assignment.is_posed:
        if not is_kit:
            with _blaming_author(assignment):
                parameters[LEFT_OUT] = dict(unsuited(tasks, words, parameters, models))
        leave_out(tasks, parameters[LEFT_OUT])
    return Checkbook(
        assignment, _checked(tasks, assignment, words), messages, words, parameters, models, oracles
    )


def _adapt(oracles: Sequence[ModuleType], source: str, parameters: Parameters) -> str:
    for oracle in (each for each in oracles if hasattr(each, "adapt")):
        source = str(oracle.adapt(source, parameters))
    return source


def _has(assignment: Assignment, name: str) -> bool:
    """A folder may be left with nothing but Python's cache."""
    return any(
        any(folder.glob(pattern))
        for folder in assignment.folders
        for pattern in (f"{name}.py", f"{name}/*.py")
    )


def _import_all(package: str, name: str, assignment: Assignment) -> Iterator[ModuleType]:
    if _has(assignment, name):
        module = importlib.import_module(f"{package}.{name}")
        yield module
        for part in sorted(each.name for each in pkgutil.iter_modules(getattr(module, "__path__", []))):
            yield importlib.import_module(f"{module.__name__}.{part}")


def _oracles(assignment: Assignment, package: str, entries: str) -> list[ModuleType]:
    """A lab's own takes the place of its algorithms'. The one that solves the lab's problem comes last."""
    catalogue = assignment.catalogue
    shared = dict.fromkeys(name for each in assignment.algorithms.values() for name in catalogue.shared(each))
    shared.pop(f"{SHARED}/{POSED}", None)
    oracles = list(itertools.islice(_import_all(package, "oracle", assignment), 1)) or [
        importlib.import_module(f"{entries}.{name.replace('/', '.')}.oracle")
        for name in shared
        if catalogue.find(f"{name}/oracle.py")
    ]
    values = assignment.manifest.values.values()
    if assignment.is_posed or any(catalogue.needs_a_problem(task.algorithm) for task in values):
        oracles.append(importlib.import_module(f"{entries}.{SHARED}.{POSED}.oracle"))
    return oracles


def _tasks(assignment: Assignment, package: str, entries: str, is_kit: bool) -> dict[str, Task]:
    """A lab's own public or hidden checks take the place of the catalogue's."""
    has_hidden = not is_kit and not _has(assignment, "hidden")
    tasks: dict[str, Task] = {}
    for task_id, name in assignment.algorithms.items():
        algorithm = declared_algorithm(entries, name)
        is_posed = assignment.is_posed and assignment.catalogue.takes_a_problem(name)
        for half in ["public", *[POSED] * is_posed, *["hidden"] * has_hidden]:
            known = len(algorithm.checks)
            importlib.import_module(f"{entries}.{package_of(name)}.{half}")
            if half != "hidden" and any(check.hidden for check in algorithm.checks[known:]):
                raise InputError(f"`{name}` has a hidden check in {half}.py, which students receive")
        tasks[task_id] = task = Task(task_id)
        task.algorithm, task.checks = algorithm, list(algorithm.checks)
    if tasks and not _has(assignment, "public"):
        _stand_in_for_public(package, entries, tasks, assignment)
    modules = [*_import_all(package, "public", assignment), *_import_all(package, "hidden", assignment)]
    own = {task.id: task for module in modules for task in vars(module).values() if type(task) is Task}
    for task in own.values():
        if task.id in tasks and task is not tasks[task.id]:
            _inherit_hidden_checks(task, tasks[task.id])
    return tasks | own


def _inherit_hidden_checks(task: Task, replaced: Task) -> None:
    for check in (each for each in replaced.checks if each.hidden and not each.own):
        after = tuple(each for each in task.checks if each.id in {other.id for other in check.after})
        task.checks.append(replace(check, after=after))


def _stand_in_for_public(package: str, entries: str, tasks: dict[str, Task], assignment: Assignment) -> None:
    """A lab that extends a built-in one imports its tasks and checks from `.public`, or from below it."""
    public = ModuleType(f"{package}.public")
    for name, module in list(sys.modules.items()):
        if name.startswith(f"{entries}.") and "hidden" not in name:
            vars(public).update(
                {key: value for key, value in vars(module).items() if not key.startswith("__")}
            )
    vars(public).update({task_id.replace("-", "_"): task for task_id, task in tasks.items()}, __path__=[])
    paths = (
        path
        for folder in assignment.folders
        for pattern in ("*.py", "hidden/*.py")
        for path in folder.glob(pattern)
    )
    parts = {part for path in paths for part in re.findall(r"\.public(\.\w+)", read_text(path))}
    sys.modules.update({f"{public.__name__}{part}": public for part in ("", *parts)})


@contextmanager
def _blaming_author(assignment: Assignment) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{assignment.folders[0] / MANIFEST}: {error}") from None
    except SyntaxError as error:
        raise InputError(f"{error.filename}, line {error.lineno}: {error.msg}") from None
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        homes = tuple(map(str, (*assignment.folders, *assignment.catalogue.roots)))
        own = [frame for frame in frames if frame.filename.startswith(homes)]
        place = f"{own[-1].filename}, line {own[-1].lineno}" if own else assignment.folders[0]
        raise InputError(f"{place}: {type(error).__name__}: {error}") from None


def _checked(
    declared: dict[str, Task], assignment: Assignment, words: dict[str, Messages]
) -> dict[str, Task]:
    automatic, folder = assignment.manifest.automatic, assignment.folders[0]
    for task_id in sorted(declared.keys() - {*assignment.manifest.tasks, *assignment.manifest.dropped}):
        cure = suggest(task_id, list(automatic))
        raise InputError(
            f"{folder / MANIFEST}: checks exist for `tasks.{task_id}`, which is not here: {cure}"
        )
    for task_id in automatic:
        if task_id not in declared or not declared[task_id].checks:
            raise InputError(
                f'{folder / MANIFEST}: `tasks.{task_id}` has no check: write `Task("{task_id}")`'
                " and its checks in public.py, or remove `function` to mark it by hand"
            )
        for check in declared[task_id].checks:
            if check.id not in words[task_id].checks:
                raise InputError(
                    f"{folder / MESSAGES}: add `{check.id}.fr` and `.en` under [checks], as its title"
                )
    return {task_id: declared[task_id] for task_id in automatic}
