"""Runs a statement that awaits at the top level, as a notebook allows."""

import asyncio
from collections.abc import Coroutine
from functools import cache
from typing import Any


class _TimersOnly(asyncio.BaseEventLoop):
    """The usual loop needs a socket, which the sandbox denies. On this one, sleeping takes no time."""

    def __init__(self) -> None:
        super().__init__()
        self._selector, self._now = self, 0.0

    def time(self) -> float:
        return self._now

    def select(self, timeout: float | None) -> list[Any]:
        if timeout is None:
            raise RuntimeError("`await` waits for something that cannot happen during grading")
        self._now += timeout
        return []

    def _process_events(self, _: object) -> None:
        pass

    def _write_to_self(self) -> None:
        pass


_loop = cache(_TimersOnly)


def finish(statement: Coroutine[Any, Any, Any]) -> None:
    _loop().run_until_complete(statement)
