"""Brings a process back to the loaded state between two cases."""

import _thread
import os
import sys
from contextlib import suppress

import numpy as np

from grader.sandbox.guest import surroundings
from grader.sandbox.guest.loader import Loader
from grader.sandbox.guest.snapshot import Snapshot
from grader.sandbox.protocol import scratch

# In objects. Past the first a new fork is cheaper; without fork, the other way is to load everything again.
BUDGET_WITH_FORK, BUDGET_WITHOUT = 2000, 50_000


class Rewinder:
    def __init__(self, loader: Loader, root: str, forks: bool) -> None:
        self._root, self._folder, self._forks = root, loader.folder, forks
        surroundings.restore(self._folder)
        definitions = (definition.value for definition in loader.history.definitions)
        self._snapshot = Snapshot(
            loader.namespaces(), definitions, BUDGET_WITH_FORK if forks else BUDGET_WITHOUT
        )
        self._files = self._listing()
        self._threads = 0 if forks else _thread._count()
        self._recursion_limit = sys.getrecursionlimit()
        self._print_options = np.get_printoptions()

    def rewind(self, was_interrupted: bool) -> bool:
        """False if the next case needs a new process. Where one can be forked, any doubt is enough."""
        if self._forks and (was_interrupted or not self._snapshot.exact):
            return False
        if _thread._count() > self._threads or not self._snapshot.restore():
            return False
        self.remove_new_files()
        surroundings.restore(self._folder)
        sys.setrecursionlimit(self._recursion_limit)
        if np.get_printoptions() != self._print_options:
            np.set_printoptions(**self._print_options)
        return True

    def remove_new_files(self) -> None:
        for path in self._listing() - self._files:
            with suppress(OSError):
                (scratch.remove if os.path.isdir(path) else os.unlink)(path)

    def _listing(self) -> set[str]:
        with suppress(OSError):
            folders = {self._root, self._folder}
            return {f"{folder}{os.sep}{name}" for folder in folders for name in os.listdir(folder)}
        return set()
