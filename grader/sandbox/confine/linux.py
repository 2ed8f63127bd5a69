"""Linux: resource limits, no capabilities, Landlock and seccomp. Each is applied if the kernel has it."""

import os
import resource
import signal
import struct
from contextlib import suppress

from grader.sandbox.confine import landlock, libc, posix, readable, seccomp

_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER, _PR_SET_NO_NEW_PRIVS = 1, 36, 38
_CAPABILITIES_VERSION = 0x20080522
_CAP_DAC_READ_SEARCH = 1 << 2


def prepare() -> None:
    """Work out in the template what is the same for every host."""
    readable.ours()
    readable.importable()
    seccomp.build(os.uname().machine, True)


def restrict(scratch: str, private: list[str], memory_mb: int, forks: bool) -> set[str]:
    posix.restrict(scratch, private, memory_mb, forks)
    posix.limit(resource.RLIMIT_AS, _address_space() + (memory_mb << 20))
    with suppress(OSError), open("/proc/self/oom_score_adj", "w") as score:
        score.write("1000")  # if the machine runs out of memory, this process goes first
    with suppress(OSError):
        libc.prctl(_PR_SET_NO_NEW_PRIVS, 1)
    version = landlock.restrict(readable.readable(private), scratch)
    _drop_capabilities()
    filtered = seccomp.restrict(forks)
    held = {
        "read": version > 0,
        "write": version > 0 and filtered,  # Landlock alone lets modes and dates be changed
        "network": filtered,
        "signals": filtered or version >= landlock.SCOPES_SIGNALS,
        "programs": filtered or version > 0,
    }
    return {name for name, holds in held.items() if holds}


def adopt_orphans() -> None:
    with suppress(OSError):
        libc.prctl(_PR_SET_CHILD_SUBREAPER, 1)


def die_with(parent: int) -> None:
    with suppress(OSError):
        libc.prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    if os.getppid() != parent:
        os._exit(1)


def _address_space() -> int:
    """What the libraries take, which depends on earlier hand-ins and so must not count."""
    with open("/proc/self/statm", "rb") as sizes:
        return int(sizes.read().split()[0]) * resource.getpagesize()


def _drop_capabilities() -> None:
    """Root keeps only that of reading others' files, as the libraries may be another user's."""
    header = struct.pack("Ii", _CAPABILITIES_VERSION, 0)
    for kept in (_CAP_DAC_READ_SEARCH if os.geteuid() == 0 else 0, 0):
        with suppress(OSError):
            libc.call("capset", header, struct.pack("6I", kept, kept, 0, 0, 0, 0))
            return
