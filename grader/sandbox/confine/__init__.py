"""Applies to the current process, for good, whatever confinement the system offers."""

import sys

from grader.sandbox.protocol.protections import EVERYWHERE, PROTECTIONS

if sys.platform == "linux":
    from grader.sandbox.confine.linux import restrict
elif sys.platform == "darwin":
    from grader.sandbox.confine.macos import restrict
elif sys.platform == "win32":
    from grader.sandbox.confine.windows import restrict
else:
    from grader.sandbox.confine.posix import restrict

__all__ = ["confine"]


def confine(scratch: str, private: list[str], memory_mb: int, forks: bool) -> tuple[str, ...]:
    """Gives the protections now in force. `forks`: the process will fork its cases."""
    held = {*EVERYWHERE, *restrict(scratch, private, memory_mb, forks)}
    return tuple(name for name in PROTECTIONS if name in held)
