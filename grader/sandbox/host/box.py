"""The way in: one `Sandbox` for each worker, one session for each hand-in."""

import os
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from functools import cached_property
from typing import Self

from grader.errors import InputError
from grader.intake.submission import Program
from grader.sandbox.host.processes import Launcher
from grader.sandbox.protocol import scratch
from grader.sandbox.protocol.contract import Limits, Session

__all__ = ["Sandbox"]


class Sandbox:
    """`private` names files and folders that must stay unreadable even if they lie among the libraries."""

    def __init__(self, private: Iterable[str | os.PathLike[str]] = ()) -> None:
        self._private = [os.path.realpath(path) for path in private]
        self.method = _method()
        self._folder = os.path.realpath(tempfile.mkdtemp(prefix="optigrade-"))
        self._launcher = _launcher(self.method, self._folder)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._launcher.close()
        scratch.remove(self._folder)

    @cached_property
    def protections(self) -> tuple[str, ...]:
        """Those of `protections.PROTECTIONS` that are in force."""
        with self.open(Program(())) as session:
            return session.protections

    @contextmanager
    def open(self, program: Program, limits: Limits | None = None) -> Iterator[Session]:
        """Run the program's script part. Leaving the block ends its processes and removes its files."""
        # Imported late, with NumPy, so that the template starts first and warms up meanwhile.
        from grader.sandbox.host.session import LiveSession
        from grader.sandbox.protocol.affinity import one_core

        with (
            one_core() as core,
            closing(LiveSession(self._launcher, program, limits or Limits(), self._private, core)) as session,
        ):
            session.load()
            self.protections = session.protections
            yield session


def _method() -> str:
    available = ("fork", "spawn") if sys.platform == "linux" else ("spawn",)
    method = os.environ.get("OPTIGRADE_SANDBOX") or available[0]
    if method not in available:
        raise InputError(f"OPTIGRADE_SANDBOX is {method!r}: use {' or '.join(available)}")
    return method


def _launcher(method: str, folder: str) -> Launcher:
    if method == "fork":
        from grader.sandbox.host.forking import Forker

        return Forker(folder)
    from grader.sandbox.host.spawning import Spawner

    return Spawner(folder)
