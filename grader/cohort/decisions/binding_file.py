"""Keeps `bindings.toml` and the ledger in step.

The file shows the bindings in force under the teams' present names, and an edit to it is a decision. So a
binding follows its team through a new name or a merge, and never passes to another team of the same name.
"""

from collections.abc import Iterator
from pathlib import Path

from grader.binding.given import GivenBinding
from grader.cohort.bindings import Bindings, read_bindings, write_binding
from grader.cohort.decisions.applied import Decided
from grader.cohort.decisions.kinds import HandBinding
from grader.cohort.state import ClassState


class BindingFile:
    def __init__(self, path: Path, shown: Bindings, decided: Decided, state: ClassState) -> None:
        self._path, self._decided = path, decided
        self._written = read_bindings(path, state.bindable)
        self._edits = list(_differences(shown, self._written))
        self.strangers: Bindings = {}  # under names that no team has: its hand-in may come later

    def adopt_edits(self, by: str) -> None:
        for team, task, binding in self._edits:
            if team in self._decided.identities:
                self._decided.decide(team, HandBinding(task, binding), by)
            elif binding != GivenBinding():
                self.strangers.setdefault(team, {})[task] = binding

    def write(self) -> Bindings:
        """Returns the bindings in force, which the file now shows."""
        in_force = self._decided.bindings()
        for team, task, binding in _differences(self._written, self.strangers | in_force):
            write_binding(self._path, team, task, binding)
        return in_force


def _differences(old: Bindings, new: Bindings) -> Iterator[tuple[str, str, GivenBinding]]:
    for team in old | new:
        before, after = old.get(team, {}), new.get(team, {})
        for task in before | after:
            if (binding := after.get(task, GivenBinding())) != before.get(task, GivenBinding()):
                yield team, task, binding
