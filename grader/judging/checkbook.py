"""An assignment's code, imported: its tasks with their checks, its messages and its parameters."""

import importlib
import importlib.machinery
import importlib.util
import itertools
import pkgutil
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from grader.author.task import Parameters, Task
from grader.errors import InputError
from grader.judging.models import LiveModels, Models
from grader.judging.recorded import RecordedModels, hidden_stand_ins, read_recording, thaw
from grader.labs.files import read_text, suggest
from grader.labs.loading import RECORDING, SOLUTION, Assignment
from grader.labs.manifest import MANIFEST
from grader.labs.messages import MESSAGES, Messages, load_messages

_package_numbers = itertools.count()


@dataclass(frozen=True)
class Checkbook:
    assignment: Assignment
    tasks: dict[str, Task]
    messages: Messages
    parameters: Parameters
    models: Models
    oracle: ModuleType | None = None

    def adapt(self, source: str) -> str:
        """A solution written for the built-in parameters, rewritten for this assignment's."""
        return _adapt(self.oracle, source, self.parameters)


def open_checkbook(assignment: Assignment) -> Checkbook:
    if assignment.find(RECORDING):
        return _open_kit(assignment)
    package = _new_package(assignment)
    with _blaming_author(assignment):
        modules = [*_import_all(package, "public", assignment), *_import_all(package, "hidden", assignment)]
        oracle = next(_import_all(package, "oracle", assignment), None)
        parameters: dict[str, Any] = dict(assignment.manifest.parameters)
        if oracle and hasattr(oracle, "prepare"):
            parameters |= oracle.prepare(parameters)
    models = LiveModels(
        assignment, lambda: _adapt(oracle, read_text(assignment.require(SOLUTION)), parameters)
    )
    messages = load_messages(assignment.folders)
    return Checkbook(
        assignment, _tasks_of(modules, assignment, messages), messages, parameters, models, oracle
    )


def _open_kit(assignment: Assignment) -> Checkbook:
    recording = read_recording(assignment.require(RECORDING))
    with _blaming_author(assignment):
        modules = list(_import_all(_new_package(assignment), "public", assignment))
    messages = load_messages(assignment.folders)
    tasks = _tasks_of([*modules, hidden_stand_ins(recording, modules)], assignment, messages)
    parameters = assignment.manifest.parameters | thaw(recording.prepared)
    return Checkbook(assignment, tasks, messages, parameters, RecordedModels(recording))


def _adapt(oracle: ModuleType | None, source: str, parameters: Parameters) -> str:
    return str(oracle.adapt(source, parameters)) if oracle and hasattr(oracle, "adapt") else source


def _new_package(assignment: Assignment) -> str:
    """A package of its own, in which a derived assignment's files hide those of its base."""
    spec = importlib.machinery.ModuleSpec(
        f"optigrade_assignment_{next(_package_numbers)}", None, is_package=True
    )
    spec.submodule_search_locations = [str(folder) for folder in assignment.folders]
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    importlib.invalidate_caches()
    return spec.name


def _import_all(package: str, name: str, assignment: Assignment) -> Iterator[ModuleType]:
    if assignment.find(f"{name}.py") or assignment.find(name):
        module = importlib.import_module(f"{package}.{name}")
        yield module
        for part in sorted(each.name for each in pkgutil.iter_modules(getattr(module, "__path__", []))):
            yield importlib.import_module(f"{module.__name__}.{part}")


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
        own = [frame for frame in frames if frame.filename.startswith(tuple(map(str, assignment.folders)))]
        place = f"{own[-1].filename}, line {own[-1].lineno}" if own else assignment.folders[0]
        raise InputError(f"{place}: {type(error).__name__}: {error}") from None


def _tasks_of(modules: list[ModuleType], assignment: Assignment, messages: Messages) -> dict[str, Task]:
    declared = {
        task.id: task for module in modules for task in vars(module).values() if isinstance(task, Task)
    }
    automatic, folder = assignment.manifest.automatic, assignment.folders[0]
    for task_id in sorted(declared.keys() - assignment.manifest.tasks.keys()):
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
            if check.id not in messages.checks:
                raise InputError(
                    f"{folder / MESSAGES}: add `{check.id}.fr` and `.en` under [checks], as its title"
                )
    return {task_id: declared[task_id] for task_id in automatic}
