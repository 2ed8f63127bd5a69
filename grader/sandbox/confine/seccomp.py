"""A seccomp filter that allows the system calls of a computation, and refuses all others."""

import ctypes
import errno
import os
import struct
import sys
from collections.abc import Iterable
from functools import cache

from grader.sandbox.confine import libc, syscalls

Instruction = tuple[int, int, int, int]  # classic BPF: operation, jump if true, jump if false, constant

LOAD, AND, IF_EQUAL, IF_AT_LEAST, IF_ANY_BIT, RETURN = 0x20, 0x54, 0x15, 0x35, 0x45, 0x06
ALLOW: Instruction = (RETURN, 0, 0, 0x7FFF0000)
_NUMBER, _PROCESSOR, _ARGUMENTS = 0, 4, 16  # offsets in struct seccomp_data
_FIRST_RECENT_CALL = 424  # the C library falls back on older calls if these "do not exist"
_PR_SET_PDEATHSIG, _PR_SET_SECCOMP, _MODE_FILTER, _SIGKILL = 1, 22, 2, 9
_CLONE_THREAD = 0x10000
_PLAIN_FORKS = (0x1200011, 0x11)  # the flags that glibc and musl give to clone
_FCNTL_COMMANDS = (*range(8), 1030)  # copies, flags and locks; not F_SETOWN, which can send signals
_IOCTL_COMMANDS = (0x5421, 0x5450, 0x5451)  # FIONBIO, FIONCLEX, FIOCLEX


def restrict(forks: bool) -> bool:
    """False if the kernel or the processor is not supported."""
    program = build(os.uname().machine, forks) if sys.maxsize > 1 << 32 else None
    if program is None:
        return False
    try:
        install(program)
    except OSError:
        return False
    return True


def install(program: bytes) -> None:
    code = ctypes.create_string_buffer(program)
    libc.prctl(_PR_SET_SECCOMP, _MODE_FILTER, struct.pack("HP", len(program) // 8, ctypes.addressof(code)))


def assemble(instructions: Iterable[Instruction]) -> bytes:
    return b"".join(struct.pack("HBBI", *instruction) for instruction in instructions)


def fail(code: int) -> Instruction:
    return RETURN, 0, 0, 0x50000 | code


@cache
def build(machine: str, forks: bool) -> bytes | None:
    if machine not in syscalls.PROCESSORS:
        return None
    column, processor = syscalls.PROCESSORS[machine]
    verdicts = {
        **{name: [ALLOW] for name in syscalls.HARMLESS},
        **{name: [fail(0)] for name in syscalls.PRETENDED},
        **_inspections(forks),
    }
    program = [
        (LOAD, 0, 0, _PROCESSOR),
        (IF_EQUAL, 1, 0, processor),
        fail(errno.EPERM),
        (LOAD, 0, 0, _NUMBER),
    ]
    for name, numbers in (syscalls.HARMLESS | syscalls.PRETENDED | syscalls.INSPECTED).items():
        if (number := numbers[column]) is not None:
            program += [(IF_EQUAL, 0, len(verdicts[name]), number), *verdicts[name]]
    return assemble(
        [*program, (IF_AT_LEAST, 0, 1, _FIRST_RECENT_CALL), fail(errno.ENOSYS), fail(errno.EPERM)]
    )


def _inspections(forks: bool) -> dict[str, list[Instruction]]:
    refuse = fail(errno.EPERM)
    threads = [_argument(0), (IF_ANY_BIT, 0, 1, _CLONE_THREAD), ALLOW]
    parent_death = [_argument(0), (IF_EQUAL, 1, 0, _PR_SET_PDEATHSIG), refuse, _argument(1)]
    return {
        "open": _open(1),
        "openat": _open(2),
        "clone": [*threads, *_among(_PLAIN_FORKS if forks else (), ALLOW), refuse],
        "fcntl": [_argument(1), *_among(_FCNTL_COMMANDS, ALLOW), refuse],
        "ioctl": [_argument(1), *_among(_IOCTL_COMMANDS, ALLOW), fail(errno.ENOTTY)],
        "prctl": [*parent_death, *_among([_SIGKILL], ALLOW), refuse],
        "prlimit64": [_argument(0), *_among([0], ALLOW), refuse],
    }


def _open(flags: int) -> list[Instruction]:
    """Before Linux 6.2, Landlock lets a file be truncated by opening it without write access."""
    truncations = (os.O_TRUNC, os.O_TRUNC | 3)
    return [_argument(flags), (AND, 0, 0, os.O_TRUNC | 3), *_among(truncations, fail(errno.EACCES)), ALLOW]


def _argument(rank: int) -> Instruction:
    """Its low half, which is all that the kernel reads of those that we inspect."""
    return LOAD, 0, 0, _ARGUMENTS + 8 * rank


def _among(values: Iterable[int], verdict: Instruction) -> list[Instruction]:
    return [instruction for value in values for instruction in ((IF_EQUAL, 0, 1, value), verdict)]
