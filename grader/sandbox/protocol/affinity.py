"""Judge and student take turns, and handing over on one core is several times cheaper than across two."""

import ctypes
import os
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress


@contextmanager
def one_core() -> Iterator[int | None]:
    """Pin this thread to a core that no other session has, and give its number; None if there is none."""
    if sys.platform != "linux":
        yield None
        return
    allowed = os.sched_getaffinity(0)
    with socket.socket(socket.AF_UNIX) as claim:
        core = _claim(claim, allowed)
        if core is not None:
            pin({core})
        try:
            yield core
        finally:
            pin(allowed)


def pin(cores: set[int]) -> None:
    if sys.platform == "linux":
        with suppress(OSError):
            os.sched_setaffinity(0, cores)


def _claim(claim: socket.socket, allowed: set[int]) -> int | None:
    """An abstract socket name serves as a lock that leaves no file and dies with its owner."""
    current = ctypes.CDLL(None).sched_getcpu()
    for core in sorted(allowed, key=lambda core: core != current):
        with suppress(OSError):
            claim.bind(f"\0optigrade-core-{core}")
            return core
    return None
