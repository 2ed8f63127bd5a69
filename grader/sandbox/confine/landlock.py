"""Landlock: the process may read the libraries, write its scratch folder, and open nothing else."""

import os
import stat
import struct
from contextlib import suppress

from grader.sandbox.confine import libc
from grader.sandbox.confine.readable import Readable

_CREATE, _ADD_RULE, _RESTRICT = 444, 445, 446
_WRITE_FILE, _READ_FILE, _READ_DIR, _REMOVE_DIR, _REMOVE_FILE = (1 << bit for bit in range(1, 6))
_MAKE_DIR, _MAKE_FILE, _REFER, _TRUNCATE = 1 << 7, 1 << 8, 1 << 13, 1 << 14
_OF_FILES = _WRITE_FILE | _READ_FILE | _TRUNCATE
_OF_SCRATCH = _OF_FILES | _READ_DIR | _REMOVE_DIR | _REMOVE_FILE | _MAKE_DIR | _MAKE_FILE | _REFER
_RIGHT_COUNTS = {1: 13, 2: 14, 3: 15, 4: 15}  # for each version; 16 since
_O_PATH = getattr(os, "O_PATH", 0o10000000)  # conda-forge builds Python on headers that lack it

SCOPES_SIGNALS = 6  # the first version that does


def restrict(readable: Readable, scratch: str) -> int:
    """The version of Landlock now in force, or 0."""
    try:
        version = libc.call("syscall", _CREATE, None, 0, 1)
        handled = (1 << _RIGHT_COUNTS.get(version, 16)) - 1
        tcp, scopes = (0b11 if version >= since else 0 for since in (4, SCOPES_SIGNALS))
        ruleset = libc.call("syscall", _CREATE, struct.pack("QQQ", handled, tcp, scopes), 24, 0)
    except OSError:
        return 0
    try:
        for path in readable.whole:
            _allow(ruleset, path, _READ_FILE | _READ_DIR)
        for path in readable.listed:
            _allow(ruleset, path, _READ_DIR)
        _allow(ruleset, os.devnull, _OF_FILES & handled)
        _allow(ruleset, scratch, _OF_SCRATCH & handled)
        libc.call("syscall", _RESTRICT, ruleset, 0)
    except OSError:
        return 0
    finally:
        os.close(ruleset)
    return version


def _allow(ruleset: int, path: str, rights: int) -> None:
    with suppress(FileNotFoundError, NotADirectoryError, PermissionError):
        target = os.open(path, _O_PATH | os.O_NOFOLLOW)
        try:
            mode = os.fstat(target).st_mode
            rights &= -1 if stat.S_ISDIR(mode) else _OF_FILES
            if rights and not stat.S_ISLNK(mode):
                libc.call("syscall", _ADD_RULE, ruleset, 1, struct.pack("=Qi", rights, target), 0)
        finally:
            os.close(target)
