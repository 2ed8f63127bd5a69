"""Notices when the student's code calls a library routine that does the task for it."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from grader.sandbox.protocol.places import is_students

_DECORATORS = "scipy._lib"  # whose wrappers stand between the student and some routines


@contextmanager
def watching(routines: list[str]) -> Iterator[list[str]]:
    """Yields the list of those called. A routine is `package.function` or a whole `package.part`."""
    called: list[str] = []
    packages = tuple({routine.partition(".")[0] for routine in routines})

    def notice(frame: FrameType, *_: Any) -> None:
        """A tracer that returns nothing hears only of the calls to Python functions."""
        if not (module := str(frame.f_globals.get("__name__"))).startswith(packages):
            return
        caller, name = frame.f_back, frame.f_code.co_qualname
        while caller and str(caller.f_globals.get("__name__")).startswith(_DECORATORS):
            caller = caller.f_back
        if caller and name != "<module>" and is_students(caller.f_code):
            called.extend(routine for routine in routines if not called and _is(routine, module, name))

    if routines:
        sys.settrace(notice)
    try:
        yield called
    finally:
        sys.settrace(None)


def _is(routine: str, module: str, name: str) -> bool:
    # Libraries define their routines in private modules: numpy.polyval is numpy.lib._polynomial_impl.polyval.
    package, _, last = routine.rpartition(".")
    whole_package = f"{module}.".startswith(f"{routine}.")
    return whole_package or (f"{module}.".startswith(f"{package}.") and name.partition(".")[0] == last)
