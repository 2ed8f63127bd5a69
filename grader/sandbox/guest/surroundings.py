"""The world as student code finds it: the same each time, with nobody at the keyboard."""

import builtins
import errno
import getpass
import io
import os
import random
import signal
import subprocess
import sys
import tempfile
import threading
import time
import warnings
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NoReturn

import numpy as np
import numpy.random

from grader.sandbox.guest import old_numpy
from grader.sandbox.guest.guard import RECURSION_LIMIT, Guard
from grader.sandbox.guest.inert import Inert
from grader.sandbox.guest.output import Output

_entropy = cache(lambda: random.Random(0))
_seed, _seed_numpy = random.seed, np.random.seed
real_sleep = time.sleep


def move_into(scratch: str) -> None:
    os.chdir(scratch)
    os.environ.update(
        dict.fromkeys(("HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP", "MPLCONFIGDIR"), scratch)
    )
    tempfile.tempdir = scratch
    sys.dont_write_bytecode = True
    sys.argv = ["script.py"]


def write_data(files: Mapping[str, bytes], scratch: Path) -> None:
    for name, content in files.items():
        with suppress(OSError, ValueError):
            if (path := (scratch / name).resolve()).is_relative_to(scratch):
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)


def arrange(guard: Guard, output: Output) -> dict[str, Any]:
    """Set the process up for the script part, and give the built-in names of the student's modules."""
    replacements: list[tuple[object, str, object]] = [
        (builtins, "input", _no_keyboard),
        (getpass, "getpass", _no_keyboard),
        (os, "_exit", guard.exit),
        (os, "fork", _no_process),
        (os, "forkpty", _no_process),
        (subprocess, "_fork_exec", _no_process),
        (time, "sleep", _sleep),
        (np.random.bit_generator, "randbits", _bits_for_unseeded_generators),
    ]
    for owner, name, replacement in replacements:
        setattr(owner, name, replacement)
    old_numpy.restore_names()
    sys.stdin = io.StringIO()
    sys.setrecursionlimit(RECURSION_LIMIT)
    output.attach()
    restore(os.getcwd())

    def display(*values: object, **_: object) -> None:
        output.print(*(value for value in values if not isinstance(value, Inert)), sep="\n")

    extras: dict[str, Any] = {
        "display": display,
        "get_ipython": Inert("get_ipython"),
        "breakpoint": Inert("breakpoint"),
    }
    extras[old_numpy.LONE_NUMBER] = old_numpy.lone_number
    return {**vars(builtins), **extras, "print": output.print, "exit": _exit, "quit": _exit}


def restore(folder: str) -> None:
    np.seterr(all="ignore")
    warnings.resetwarnings()
    warnings.simplefilter("ignore")
    if sys.platform != "win32":
        signal.alarm(0)
    sys.settrace(None)
    sys.setprofile(None)
    try:
        os.chdir(folder)
    except OSError:
        with suppress(OSError):
            os.makedirs(folder)
            os.chdir(folder)
    _entropy.cache_clear()
    _seed_numpy(0)
    seed_python()


def seed_python() -> None:
    """Needed again after a fork, which reseeds `random`."""
    _seed(0)


class _Sleep:
    """One object for the whole run, since `from time import sleep` keeps it."""

    def __init__(self) -> None:
        self.guard: Guard | None = None  # set once the script part is over

    def __call__(self, seconds: float, /) -> None:
        if threading.current_thread() is not threading.main_thread():
            real_sleep(seconds)
        elif self.guard is not None:
            self.guard.sleep(seconds)


_sleep = _Sleep()


def end_script(guard: Guard) -> None:
    _sleep.guard = guard


def _bits_for_unseeded_generators(count: int) -> int:
    return _entropy().getrandbits(count)


def _exit(code: object = None) -> NoReturn:
    raise SystemExit(code)


def _no_keyboard(*_: object, **__: object) -> NoReturn:
    raise EOFError("input() has no keyboard to read during grading")


def _no_process(*_: object) -> NoReturn:
    raise PermissionError(errno.EPERM, "no process can be started during grading")
