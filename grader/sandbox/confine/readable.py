"""What student code may read: the libraries, less whatever of ours, or private, lies among them."""

import glob
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import grader

OUR_PACKAGES = ("grader", "reference", "assignments", "reports")

_SHARED_LIBRARIES = ("/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib")
_SYSTEM_DATA = (
    "/dev/urandom",
    "/etc/ld.so.cache",
    "/etc/localtime",
    "/etc/mime.types",
    "/proc/cpuinfo",
    "/sys/devices/system/cpu",
    "/usr/local/share/fonts",
    "/usr/share/fonts",
    "/usr/share/zoneinfo",
)


class Readable(NamedTuple):
    whole: list[str]
    listed: list[str]  # only the names in them: Python lists a folder to import from it


def readable(private: Iterable[str]) -> Readable:
    return carve(roots(), [*ours(), *private], importable())


def carve(allowed: Iterable[str], denied: Iterable[str], listed: Iterable[str]) -> Readable:
    """The deeper path wins: a library inside a private folder is readable, and the reverse is not."""
    allowed = set(allowed)
    denied = {path for path in denied if path not in allowed}
    whole = [
        part for root in allowed for part in _around(root, [path for path in denied if is_inside(path, root)])
    ]
    return Readable(whole, [folder for folder in listed if any(is_inside(path, folder) for path in denied)])


def _around(path: str, denied: list[str]) -> Iterator[str]:
    """Landlock can only allow, so allow each neighbour of what is denied."""
    if not denied:
        yield path
    elif path not in denied:
        with suppress(OSError):
            for name in os.listdir(path):
                child = os.path.join(path, name)
                yield from _around(child, [each for each in denied if is_inside(each, child)])


def is_inside(path: str, folder: str) -> bool:
    return path == folder or path.startswith(folder.rstrip(os.sep) + os.sep)


@cache
def importable() -> tuple[str, ...]:
    return _real(sys.path)


@cache
def roots() -> tuple[str, ...]:
    return _real([*sys.path, os.path.join(sys.base_prefix, "lib"), *_SHARED_LIBRARIES, *_SYSTEM_DATA])


@cache
def ours() -> tuple[str, ...]:
    """The running copy, with its checkout if it has one, and any other that is installed among the roots."""
    home = os.path.dirname(os.path.dirname(os.path.realpath(grader.__file__)))
    others = [site for root in roots() for site in glob.glob(f"{glob.escape(root)}/python3*/*-packages")]
    sites = [home, *(site for site in (*sys.path, *others) if os.path.isdir(f"{site}/grader"))]
    return _real([home, *(os.path.join(site, name) for site in sites for name in OUR_PACKAGES)])


def _real(paths: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(os.path.realpath(path) for path in paths if os.path.exists(path)))
