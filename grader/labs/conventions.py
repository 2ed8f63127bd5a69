"""`conventions.toml`: what a lab may choose about an algorithm, such as its stopping test."""

from dataclasses import dataclass

import msgspec
from msgspec import Struct

from grader.errors import InputError
from grader.labs.catalogue import Catalogue, Edits
from grader.labs.files import suggest
from grader.labs.manifest import TaskEntry
from grader.model.text import Text

CONVENTIONS = "conventions.toml"


class Choice(Struct, frozen=True, forbid_unknown_fields=True):
    text: Text  # for the statement
    checks: tuple[str, ...] = ()  # that apply under this choice alone
    edits: Edits = ()  # of the solution
    excuses: tuple[str, ...] = ()  # mistakes whose edits do not hold under it


@dataclass(frozen=True)
class Conventions:
    offered: dict[str, dict[str, Choice]]  # the first choice of each is the usual one
    fixed: dict[str, str]

    @property
    def chosen(self) -> dict[str, Choice]:
        return {name: each[self.fixed.get(name, next(iter(each)))] for name, each in self.offered.items()}

    @property
    def edits(self) -> Edits:
        return tuple(edit for choice in self.chosen.values() for edit in choice.edits)

    @property
    def excused(self) -> set[str]:
        return {mistake for choice in self.chosen.values() for mistake in choice.excuses}

    @property
    def idle_checks(self) -> set[str]:
        every = {check for each in self.offered.values() for one in each.values() for check in one.checks}
        return every - {check for choice in self.chosen.values() for check in choice.checks}


def conventions_of(catalogue: Catalogue, task: TaskEntry) -> Conventions:
    table = catalogue.table(task.algorithm, CONVENTIONS) if task.algorithm else {}
    offered = {
        name: msgspec.convert(entry["choices"], dict[str, Choice])
        for name, entry in table.items()
        if task.algorithm in entry["algorithms"]
    }
    return Conventions(offered, task.conventions)


def require_offered(catalogue: Catalogue, task_id: str, task: TaskEntry) -> None:
    for name, choice in task.conventions.items():
        key, offered = f"tasks.{task_id}.conventions.{name}", conventions_of(catalogue, task).offered
        if name not in offered:
            cure = suggest(name, list(offered)) or "this task has no convention to fix"
            raise InputError(f"unknown key `{key}`: {cure}")
        if choice not in offered[name]:
            raise InputError(f"change the key `{key}`: choose among {', '.join(offered[name])}")
