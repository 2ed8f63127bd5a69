"""macOS: resource limits and a Seatbelt profile. Memory is left to the judge's watch."""

import ctypes
import json
import os
from collections.abc import Iterable

from grader.sandbox.confine import posix, readable

_PERSONAL = ("/Users", "/Volumes", "/private/tmp", "/private/var/folders")


def restrict(scratch: str, private: list[str], memory_mb: int, forks: bool) -> set[str]:
    posix.restrict(scratch, private, memory_mb, forks)
    rules = profile(scratch, readable.roots(), [*_PERSONAL, *readable.ours(), *private])
    try:
        failed = ctypes.CDLL(None).sandbox_init(
            rules.encode(), ctypes.c_uint64(0), ctypes.byref(ctypes.c_char_p())
        )
    except (OSError, AttributeError):
        return set()
    return set() if failed else {"read", "write", "network", "signals", "programs"}


def profile(scratch: str, allowed: Iterable[str], denied: Iterable[str]) -> str:
    """The last rule that matches wins, so deeper paths come later."""
    verdicts = dict.fromkeys(denied, "deny") | dict.fromkeys([*allowed, scratch], "allow")
    return "\n".join(
        [
            "(version 1)",
            "(allow default)",
            "(deny network* process-fork process-exec signal file-write* appleevent-send lsopen)",
            "(allow signal (target self))",
            f"(allow file-write* (subpath {_quoted(scratch)}) (literal {_quoted(os.devnull)}))",
            *(
                f"({verdicts[path]} file-read-data (subpath {_quoted(path)}))"
                for path in sorted(verdicts, key=len)
            ),
        ]
    )


def _quoted(path: str) -> str:
    return json.dumps(path, ensure_ascii=False)
