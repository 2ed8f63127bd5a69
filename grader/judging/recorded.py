"""What a student kit holds in place of the solution, its wrong variants, the oracle and the hidden checks."""

import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import msgspec
import numpy as np
from msgspec import Struct
from msgspec.msgpack import Ext

from grader.author.solver import Callee, Counted, Outcome, Request
from grader.author.task import Check, Task
from grader.errors import InputError
from grader.sandbox.protocol.contract import Failure

RECORDING_FORMAT = 1
_ARRAY, _COMPLEX, _TUPLE = range(3)  # MessagePack extension codes
_TOLERANCE = 1e-9  # another machine rounds a check's arguments differently


class RecordedAnswer(Struct, frozen=True):
    value: bytes
    failure: Failure | None = None
    calls: bytes = b""  # of the solution only
    changed: tuple[str, ...] = ()


class Exchange(Struct, frozen=True):
    """One request of a public check, and what each model made of it."""

    arguments: bytes
    answers: tuple[RecordedAnswer, ...]  # the solution's, then one for each of the task's `mistakes`


class RecordedTask(Struct, frozen=True):
    parameters: tuple[str, ...]
    hidden: dict[str, float]  # the weight of each hidden check
    mistakes: tuple[str, ...]
    exchanges: dict[str, list[Exchange]]  # by `Request.key`
    own: dict[str, tuple[str, ...]] = {}  # `Check.own`, for the hidden checks that have it


class _Versioned(Struct, frozen=True):
    format: int


class Recording(_Versioned, frozen=True):
    prepared: bytes  # what the oracle added to the parameters
    tasks: dict[str, RecordedTask]


class RecordedModels:
    """Each model is made once: a diagnosis remembers them by identity."""

    def __init__(self, recording: Recording) -> None:
        self._solutions = {task_id: _Replay(task, 0) for task_id, task in recording.tasks.items()}
        self._mistakes: dict[str, list[tuple[str, Callee]]] = {
            task_id: [(mistake, _Replay(task, rank)) for rank, mistake in enumerate(task.mistakes, 1)]
            for task_id, task in recording.tasks.items()
        }

    def solution(self, task_id: str) -> Callee:
        return self._solutions[task_id]

    def mistakes(self, task_id: str) -> list[tuple[str, Callee]]:
        return self._mistakes[task_id]


def recording_bytes(recording: Recording) -> bytes:
    return zlib.compress(msgspec.msgpack.encode(recording))


def read_recording(path: Path) -> Recording:
    try:
        content = zlib.decompress(path.read_bytes())
        if msgspec.msgpack.decode(content, type=_Versioned).format > RECORDING_FORMAT:
            raise InputError(f"{path}: this kit is newer than the installed optigrade: upgrade optigrade")
        return msgspec.msgpack.decode(content, type=Recording)
    except (zlib.error, msgspec.DecodeError):
        raise InputError(f"{path}: damaged: install the kit again, with --force-reinstall") from None


def add_hidden_stand_ins(recording: Recording, tasks: dict[str, Task]) -> None:
    """Gives the tasks their hidden checks as names and weights, so that points add up as in grading."""
    for task_id, recorded in recording.tasks.items():
        for check_id, weight in recorded.hidden.items():

            def absent() -> None:
                raise RuntimeError("a student kit holds no hidden check")

            absent.__name__ = check_id
            check = Check(absent, weight, (), (), hidden=True, own=recorded.own.get(check_id, ()))
            tasks.setdefault(task_id, Task(task_id)).checks.append(check)


@dataclass(frozen=True, eq=False)
class _Replay:
    task: RecordedTask
    rank: int

    @property
    def parameters(self) -> tuple[str, ...]:
        return self.task.parameters

    def call(self, request: Request) -> Outcome:
        exchange = matching(self.task.exchanges.get(request.key, []), request)
        if exchange is None:  # a crash agrees with nothing, so no mistake is named on it
            return Outcome(failure=Failure("crash", message="the kit has no record of these arguments"))
        answer = exchange.answers[self.rank]
        calls = [(index, tuple(given)) for index, given in thaw(answer.calls)] if answer.calls else []
        return Outcome(thaw(answer.value), answer.failure, calls, answer.changed)


def matching(exchanges: list[Exchange], request: Request) -> Exchange | None:
    wanted = thaw(arguments_of(request))
    return next((each for each in exchanges if _close(thaw(each.arguments), wanted)), None)


def arguments_of(request: Request) -> bytes:
    def data(value: Any) -> Any:
        if isinstance(value, list | tuple):
            return [data(item) for item in value]
        return value.value if isinstance(value, Counted) else None if callable(value) else value

    return freeze({name: data(value) for name, value in request.arguments.items()})


def _close(one: Any, other: Any) -> bool:
    if type(one) is not type(other):
        return False
    if isinstance(one, dict):
        return one.keys() == other.keys() and all(_close(item, other[key]) for key, item in one.items())
    if isinstance(one, list | tuple):
        return len(one) == len(other) and all(map(_close, one, other))
    if not isinstance(one, float | complex | np.ndarray):
        return bool(one == other)
    first, second = np.asarray(one, complex), np.asarray(other, complex)
    floor = _TOLERANCE * np.abs(first[np.isfinite(first)]).max(initial=0.0)
    return first.shape == second.shape and np.allclose(first, second, _TOLERANCE, floor, equal_nan=True)


def freeze(value: Any) -> bytes:
    """Plain data as bytes. Raises TypeError on anything else."""
    return msgspec.msgpack.encode(_tagged(value))


def thaw(content: bytes) -> Any:
    return msgspec.msgpack.decode(content, ext_hook=_untagged)


def _tagged(value: Any) -> Any:
    if isinstance(value, np.generic):
        return _tagged(value.item())
    if isinstance(value, np.ndarray) and not value.dtype.hasobject:
        return Ext(_ARRAY, msgspec.msgpack.encode([value.dtype.str, value.shape, value.tobytes()]))
    if isinstance(value, complex):
        return Ext(_COMPLEX, freeze([value.real, value.imag]))
    if isinstance(value, tuple):
        return Ext(_TUPLE, freeze(list(value)))
    if isinstance(value, list):
        return [_tagged(item) for item in value]
    if isinstance(value, dict):
        return {key: _tagged(item) for key, item in value.items()}
    if value is None or isinstance(value, int | float | str | bytes):
        return value
    raise TypeError(f"a `{type(value).__name__}` is not plain data")


def _untagged(code: int, content: memoryview) -> Any:
    parts = thaw(bytes(content))
    if code == _ARRAY:
        return np.frombuffer(parts[2], parts[0]).reshape(parts[1]).copy()
    return complex(*parts) if code == _COMPLEX else tuple(parts)
