"""One file run from another, by `%run`, Spyder's `runfile` or `exec(open(…).read())`."""

import io
import os
import re
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any

from grader.intake.submission import Program
from grader.sandbox.guest.siblings import Siblings

_INCLUDES = re.compile(r"\b(?:runfile|exec)\(")
_NAMED = re.compile(r"""runfile\(r?['"]([^'"\n]+)|['"]([^'"\n]+\.py)['"]""")


class Includes:
    """`load` gives a file's own module; `run_in` runs its statements in another."""

    def __init__(
        self, program: Program, load: Callable[[int], ModuleType], run_in: Callable[[int, ModuleType], None]
    ) -> None:
        self._files = [module.file for module in program.modules]
        self._siblings = Siblings(self._files)
        self._load, self._run_in = load, run_in
        self._shared: set[int] = set()
        self._open: set[int] = set()
        self._awaited: set[int | None] = set()
        self._includers: set[int] = set()
        for rank, module in enumerate(program.modules):
            code = "\n".join(block.source for block in module.blocks)
            if _INCLUDES.search(code):
                self._includers.add(rank)
                self._awaited |= {self._siblings.find_path(a or b, rank) for a, b in _NAMED.findall(code)}

    def run_all(self) -> None:
        """A file that another runs may need that one's variables, so it waits to be asked for."""
        for rank in sorted(range(len(self._files)), key=lambda rank: rank in self._awaited):
            if rank not in self._shared:
                self._load(rank)

    def stubs(self) -> dict[str, bytes]:
        """Executing one runs the real file statement by statement, under its own name."""
        files = [self._files[rank] for rank in self._awaited if rank is not None]
        return {file: _stub(file).encode() for file in files}

    def builtins_for(self, rank: int, module: ModuleType) -> dict[str, Any]:
        def runfile(
            filename: str, args: str = "", *_: object, current_namespace: bool = False, **__: object
        ) -> None:
            found = self._siblings.find_path(os.fspath(filename), rank)
            if found is None and self._siblings.find_path(os.fspath(filename), -1) is None:
                raise FileNotFoundError(f"{filename} was not handed in")
            if found is not None and found not in self._open:
                self._include(found, module, [os.fspath(filename), *(args or "").split()], current_namespace)

        def open_anywhere(file: Any, mode: str = "r", *others: Any, **options: Any) -> Any:
            """The folder that the student's own machine has the file in does not matter."""
            is_script = isinstance(file, str) and file.endswith(".py") and mode in ("r", "rt")
            if is_script and not os.path.exists(file) and self._siblings.find_path(file, rank) is not None:
                return io.StringIO(_stub(file))
            return open(file, mode, *others, **options)

        return {"runfile": runfile, "open": open_anywhere} if rank in self._includers else {}

    def _include(self, rank: int, module: ModuleType, arguments: list[str], is_shared: bool) -> None:
        before, sys.argv = sys.argv, arguments
        self._open.add(rank)
        try:
            if is_shared or self._files[rank].lower().endswith((".ipynb", ".ipy")):
                self._shared.add(rank)
                self._run_in(rank, module)
            else:
                names = vars(self._load(rank))
                vars(module).update({name: names[name] for name in names if not name.startswith("__")})
        finally:
            sys.argv = before
            self._open.remove(rank)


def _stub(file: str) -> str:
    return f"runfile({file!a}, current_namespace=True)\n"
