"""A lab's rubric with the changes that the markers made to it."""

from collections.abc import Collection, Mapping
from typing import Literal

from msgspec.structs import replace

from grader.cohort.decisions.kinds import ItemEdit, rescaled
from grader.cohort.decisions.ledger import CLASS, Ledger
from grader.labs.manifest import Manifest
from grader.labs.rubric import Rubric, RubricItem
from grader.model.findings import FindingVerdict
from grader.model.text import Text


class EditedRubric:
    def __init__(self, lab: Rubric, scheme: Manifest, ledger: Ledger) -> None:
        self._lab = lab
        self._items = {(task, item.id): item for task, items in lab.items() for item in items}
        edits = (one.what for one in ledger.history(CLASS) if isinstance(one.what, ItemEdit))
        for edit in (edit for edit in edits if edit.task in lab):  # added items come last, the oldest first
            self._items.setdefault((edit.task, edit.item), RubricItem(edit.item, Text.same(edit.item), 0.0))
        self._removed = set()
        for edit in (edit for edit in ledger.in_force(CLASS, ItemEdit) if edit.task in lab):
            item = self._items[edit.task, edit.item]
            points = rescaled(edit.points, edit.out_of, scheme.tasks[edit.task].points)
            text = Text.same(edit.text) if edit.text else item.text
            self._items[edit.task, edit.item] = replace(item, text=text, points=points)
            if edit.removed:
                self._removed.add((edit.task, edit.item))
        sides = (conflict.sides[0].what for conflict in ledger.conflicts(CLASS))
        self._disputed = {(edit.task, edit.item) for edit in sides if isinstance(edit, ItemEdit)}

    def items(self, task: str, state: Literal["in use", "removed"] = "in use") -> list[RubricItem]:
        removed = state == "removed"
        return [
            item for key, item in self._items.items() if key[0] == task and (key in self._removed) == removed
        ]

    def find(self, task: str, item: str) -> RubricItem | None:
        return self._items.get((task, item))

    def as_in_the_lab(self, task: str, item: str) -> RubricItem | None:
        return next((written for written in self._lab.get(task, ()) if written.id == item), None)

    def rank(self, task: str, item: str) -> int:
        """From 1, across the tasks. Adding or removing another item does not change it."""
        return list(self._items).index((task, item)) + 1

    def disputed(self, task: str) -> list[str]:
        return [item for owner, item in self._disputed if owner == task]

    def is_complete(self, task: str, decided: Collection[str]) -> bool:
        """An item that a marker adds later does not reopen the teams that are done."""
        needed = (item.id for item in self._lab.get(task, ()) if (task, item.id) not in self._removed)
        return bool(decided) and all(item in decided for item in needed)


def suggestion(item: RubricItem, verdicts: Mapping[str, FindingVerdict]) -> FindingVerdict:
    found = {verdicts.get(finding, "unknown") for finding in item.findings}
    return "no" if "no" in found else "yes" if found == {"yes"} else "unknown"
