"""Records how the student's own script calls their functions: such a call works, by construction."""

import copy
import inspect
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from types import CodeType, FunctionType
from typing import Any

import numpy as np

from grader.sandbox.guest.calling.patches import copy_of, forwarding_to
from grader.sandbox.protocol.places import is_students

_CALLS_A_STATEMENT, _MOST_CALLS = 30, 120  # of one function
_LARGEST_BYTES, _LONGEST_LIST = 1 << 20, 1000


@dataclass
class OwnCall:
    arguments: dict[str, Any]  # by parameter; only those that were passed
    moment: int
    ran: bool = True  # if not, it is only written in code that never ran
    succeeded: bool = False
    answer: Any = None  # of a function's first call


def is_huge(value: object) -> bool:
    return isinstance(value, np.ndarray) and value.nbytes > _LARGEST_BYTES


def fresh(value: Any) -> Any:
    """A copy, if a call could write into it."""
    is_small = isinstance(value, list | dict | set) and len(value) <= _LONGEST_LIST
    return copy.copy(value) if is_small or (isinstance(value, np.ndarray) and not is_huge(value)) else value


class OwnCalls:
    """A watched function forwards its first calls in each statement, then runs at full speed."""

    def __init__(self, now: Callable[[dict[str, Any]], int]) -> None:
        self._now = now
        self._recorders: dict[FunctionType, _Recorder] = {}

    def of(self, function: FunctionType | None) -> list[OwnCall]:
        recorder = self._recorders.get(function) if function else None
        return recorder.calls if recorder else []

    def watch(self, value: Any) -> None:
        members = list(vars(value).values()) if isinstance(value, type) else [value]
        for member in (
            getattr(each, "__func__", each) if type(each) is staticmethod else each for each in members
        ):
            while isinstance(member, FunctionType) and member not in self._recorders:
                inner = vars(member).get("__wrapped__")
                if inner is None and is_students(member.__code__):
                    self._recorders[member] = _Recorder(member, self._now)
                member = inner

    def rearm(self) -> None:
        for recorder in self._recorders.values():
            recorder.arm()

    def stop(self) -> None:
        for recorder in self._recorders.values():
            recorder.disarm()


class _Recorder:
    def __init__(self, function: FunctionType, now: Callable[[dict[str, Any]], int]) -> None:
        self.calls: list[OwnCall] = []
        self._function, self._original, self._now = function, copy_of(function), now
        self._forwarding: CodeType = forwarding_to(self._call, function)
        self._signature: inspect.Signature | None = None
        self._left = self._moment = 0

    def arm(self) -> None:
        self._left, self._moment = _CALLS_A_STATEMENT if len(self.calls) < _MOST_CALLS else 1, 0
        if self._function.__code__ is self._original.__code__:
            self._function.__code__ = self._forwarding
            vars(self._function)["__wrapped__"] = self._original  # for `inspect`

    def disarm(self) -> None:
        if self._function.__code__ is self._forwarding:
            self._function.__code__ = self._original.__code__
            vars(self._function).pop("__wrapped__", None)

    def _call(self, *arguments: Any, **keywords: Any) -> Any:
        self._left -= 1
        if self._left <= 0:
            self.disarm()
        self._moment = self._moment or self._now(self._function.__globals__)
        self._signature = self._signature or inspect.signature(self._original)
        call = OwnCall({}, self._moment)
        with suppress(TypeError):  # the call itself will say what is wrong with it
            given = self._signature.bind(*arguments, **keywords).arguments
            call.arguments = {name: fresh(value) for name, value in given.items() if not is_huge(value)}
            self.calls.append(call)
        answer = self._original(*arguments, **keywords)
        call.succeeded = True
        if not any(each.succeeded for each in self.calls[:-1]) and not is_huge(answer):
            call.answer = fresh(answer)
        return answer
