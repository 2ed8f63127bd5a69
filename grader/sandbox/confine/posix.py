"""Resource limits, which every Unix has."""

import resource
from contextlib import suppress

from grader.sandbox.protocol.scratch import MAX_FILE_BYTES

MAX_OPEN_FILES = 64


def restrict(scratch: str, private: list[str], memory_mb: int, forks: bool) -> set[str]:
    limit(resource.RLIMIT_CORE, 0)
    limit(resource.RLIMIT_FSIZE, MAX_FILE_BYTES)
    limit(resource.RLIMIT_NOFILE, MAX_OPEN_FILES)
    return set()


def limit(which: int, value: int) -> None:
    with suppress(ValueError, OSError):  # it is already lower
        resource.setrlimit(which, (value, value))
