"""`assignment.toml`: the tasks, their weights and the assignment's parameters."""

import keyword
import math
import re
from pathlib import Path
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

from grader.errors import InputError
from grader.labs.files import convert, in_both_languages
from grader.model.text import Text
from grader.sandbox.protocol.contract import Limits

MANIFEST = "assignment.toml"
MANIFEST_FORMAT = 2
STATED_VALUE = "value"  # the entry of the catalogue for a task that has an `answer`
_IDENTIFIER = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,63}")


class TaskEntry(Struct, frozen=True, forbid_unknown_fields=True):
    title: Text
    points: Annotated[float, Meta(ge=0, le=1000)]
    function: str = ""  # in solution.py and the starter; a task with none is marked by hand
    brief: Text | None = None  # the starter's docstring, or the rubric of a manual task
    algorithm: str = ""  # of the catalogue, which gives all the other keys but `points`
    bonus: bool = False
    forbid: tuple[str, ...] = ()  # library routines or packages that do the task for the student
    checks: dict[str, Annotated[float, Meta(ge=0, le=1000)]] = {}  # new weights; 0 drops a check
    conventions: dict[str, str] = {}  # choices among those that the algorithm offers
    tolerance: Annotated[float, Meta(gt=0, lt=1)] = 1e-6  # of a comparison with a value or a function
    variable: str = ""  # that holds the answer; the solution has a function of that name, which returns it
    answer: bool | float | str | list[Any] | None = None  # the value that the author expects in it

    @property
    def manual(self) -> bool:
        return not self.function


class Manifest(Struct, frozen=True, forbid_unknown_fields=True):
    format: int
    name: str
    title: Text
    tasks: dict[str, TaskEntry]
    extends: str = ""
    parameters: dict[str, Any] = {}
    limits: Limits = Limits()
    # Whether a student may choose names, parameters and results. In format 1, they may not.
    interface: Literal["free", "exact", ""] = ""
    interface_cost: Annotated[float, Meta(ge=0, le=0.5)] = 0.0  # the share of a task that doing so costs
    problem: dict[str, Any] = {}
    notebook: str = ""  # that the lab was built from
    dropped: tuple[str, ...] = ()  # the tasks that have `drop = true`

    def is_free(self, task_id: str) -> bool:
        is_allowed = self.interface == "free" or (not self.interface and self.format > 1)
        return is_allowed and bool(self.tasks[task_id].algorithm) and not self.tasks[task_id].variable

    @property
    def automatic(self) -> dict[str, TaskEntry]:
        return {task_id: task for task_id, task in self.tasks.items() if not task.manual}

    @property
    def values(self) -> dict[str, TaskEntry]:
        """The tasks whose answer is in a variable."""
        return {task_id: task for task_id, task in self.tasks.items() if task.variable}


def parse_manifest(table: dict[str, Any], path: Path) -> Manifest:
    if isinstance(version := table.get("format"), int) and version > MANIFEST_FORMAT:
        raise InputError(f"{path}: `format` is {version}, which is newer than this optigrade: upgrade it")
    table = in_both_languages(table, "title")
    tasks = table.get("tasks")
    if isinstance(tasks, dict):
        dropped = [key for key, task in tasks.items() if isinstance(task, dict) and task.get("drop") is True]
        tasks = {key: _kept(task) for key, task in tasks.items() if key not in dropped}
        table |= {"tasks": tasks, "dropped": dropped}
    # One at a time, so that an error names the task.
    for task_id, task in tasks.items() if isinstance(tasks, dict) else ():
        _require_identifier(task_id, f"tasks.{task_id}", path)
        _require_a_sound_value(convert(task, TaskEntry, path, f"tasks.{task_id}"), task_id, path)
    limits = convert(table.get("limits", {}), Limits, path, "limits")
    for key in Limits.__struct_fields__:
        if not 0 < getattr(limits, key) < float("inf"):
            raise InputError(f"{path}: change the key `limits.{key}`: it must be a positive number")
    manifest = convert(table, Manifest, path)
    for task_id, value in manifest.values.items():
        if sum(task.function == value.variable for task in manifest.tasks.values()) > 1:
            raise InputError(
                f"{path}: another task uses `{value.variable}`: change `tasks.{task_id}.variable`"
            )
    _require_identifier(manifest.name, "name", path)
    if not any(task.points > 0 and not task.bonus for task in manifest.tasks.values()):
        raise InputError(f"{path}: no task is worth anything: add a `[tasks.NAME]` table with `points`")
    return manifest


def _kept(task: Any) -> Any:
    if not isinstance(task, dict):
        return task
    keys = {key: value for key, value in task.items() if (key, value) != ("drop", False)}
    keys |= {"function": keys["variable"]} if keys.get("variable") else {}
    return in_both_languages(keys, "title", "brief")


def _require_a_sound_value(task: TaskEntry, task_id: str, path: Path) -> None:
    def shape(value: Any) -> tuple[int, ...] | None:
        if not isinstance(value, list):
            return () if isinstance(value, int | float) and math.isfinite(value) else None
        inner, *others = {shape(each) for each in value} or {None}
        return None if others or inner is None else (len(value), *inner)

    if task.variable and (not task.variable.isidentifier() or keyword.iskeyword(task.variable)):
        raise InputError(f"{path}: give `tasks.{task_id}.variable` a name that Python accepts")
    if (task.answer is not None) != (task.algorithm == STATED_VALUE) or (
        task.variable and not task.algorithm
    ):
        cure = "add the key `{}.answer`" if task.answer is None else "remove `{}.answer`, or its `algorithm`"
        raise InputError(f"{path}: {cure.format(f'tasks.{task_id}')}")
    if task.answer is not None and not isinstance(task.answer, str) and shape(task.answer) is None:
        raise InputError(
            f"{path}: change the key `tasks.{task_id}.answer`: give a number, a word, or an array of numbers"
        )


def _require_identifier(word: str, key: str, path: Path) -> None:
    if not _IDENTIFIER.fullmatch(word):
        raise InputError(f"{path}: change `{key}`: use only unaccented letters, digits, `-` and `_`")
