"""Tries many edits on calls that were recorded, with no word to the judge.

Each of the job's `calls` has an inner `job`, a `tape` of the evaluations that it made with their answers, and
how many `lines` and `evaluations` it may take. An edit is run until it asks for what is not on the tape.
"""

import dis
import hashlib
import pickle
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, NamedTuple, cast

import numpy as np

from grader.sandbox.guest import editing
from grader.sandbox.guest.calling.plain import numbers_in, plain
from grader.sandbox.guest.evaluator import Evaluator
from grader.sandbox.guest.history import History
from grader.sandbox.protocol import places

Job = dict[str, Any]
Perform = Callable[[Job, History, Evaluator], Any]
_RAISE = dis.opmap["RAISE_VARARGS"]


class _Glimpse(NamedTuple):
    ending: str  # "returns", "departs" from the tape, is "endless", "breaks"; "same" as with no edit
    evaluations: int
    digest: bytes = b""
    numbers: Any = None  # in its result, or in the evaluation that is not on the tape


class _OffTheTape(BaseException):
    pass


class _Replayer:
    """Stands for the evaluator."""

    def __init__(self, tape: dict[bytes, list[Any]], allowed: int) -> None:
        self.allowed, self.answers = allowed, dict[int, Any]()
        self.asked: list[bytes] = []
        self.departure: tuple[Any, ...] | None = None
        self._tape, self._times = tape, Counter[bytes]()

    def __call__(self, index: int, *arguments: Any) -> Any:
        key = _fingerprint([index, *arguments])
        if self.allowed <= 0 or self.departure is not None:
            raise _OffTheTape
        self.asked.append(key)
        if (answers := self._tape.get(key)) is None:
            self.departure = arguments
            raise _OffTheTape
        self.allowed -= 1
        self._times[key] += 1
        return pickle.loads(answers[min(self._times[key], len(answers)) - 1])


class _Recorded:
    def __init__(self, call: Job, history: History, perform: Perform) -> None:
        self._call, self._history, self._perform = call, history, perform
        self._job = pickle.dumps(call["job"])  # the student's code may write into its arguments
        self._tape: dict[bytes, list[Any]] = {}
        for index, arguments, answer in call["tape"]:
            self._tape.setdefault(_fingerprint([index, *arguments]), []).append(pickle.dumps(answer))
        self.lines = self.runs = 0
        self.unedited = self.run(None)

    def run(self, edit: list[Any] | None) -> _Glimpse:
        replayer, printed = _Replayer(self._tape, self._call["evaluations"]), list[Any]()
        evaluate, value = cast(Evaluator, replayer), None
        job = {"job": pickle.loads(self._job), "edit": edit, "lines": self._call["lines"], "notes": False}
        try:
            with _printing_into(printed, self._history):
                value, _ = editing.edited(
                    job, self._history, evaluate, lambda inner: self._perform(inner, self._history, evaluate)
                )
            ending = "returns"
        except (_OffTheTape, editing.OutOfLines, RecursionError):
            ending = "endless"
        except (Exception, SystemExit) as error:
            ending, value = "returns" if _is_deliberate(error) else "breaks", type(error).__name__
        self.runs += 1
        self.lines += editing.lines_run()
        count = len(replayer.asked)
        if replayer.departure is not None:
            return _Glimpse("departs", count, replayer.asked[-1], numbers_in(replayer.departure))
        if ending != "returns":
            return _Glimpse(ending, count, _fingerprint(replayer.asked))
        digest = _fingerprint([value, replayer.asked, printed])
        return _Glimpse(ending, count, digest, numbers_in(value))


def screen(job: Job, history: History, perform: Perform) -> dict[str, Any]:
    """For each edit, the rank of the first call that it changes and how. Then what they cost."""
    recorded: list[_Recorded] = []

    def glimpse(edit: list[Any]) -> list[Any]:
        for rank, call in enumerate(job["calls"]):
            if rank == len(recorded):
                recorded.append(_Recorded(call, history, perform))
            seen, unedited = recorded[rank].run(edit), recorded[rank].unedited
            if seen[:3] != unedited[:3] or seen.ending == "breaks":
                return [rank, *seen]
        return [0, *_Glimpse("same", 0)]

    glimpses = [glimpse(edit) for edit in job["edits"]]
    return {
        "glimpses": glimpses,
        "unedited": [[rank, *each.unedited] for rank, each in enumerate(recorded)],
        "runs": sum(each.runs for each in recorded),
        "lines": sum(each.lines for each in recorded),
    }


@contextmanager
def _printing_into(printed: list[Any], history: History) -> Iterator[None]:
    """A result may only be printed. It is kept as data, since formatting an array costs more than a step."""

    def keep(*values: Any, **_: Any) -> None:
        printed.append(plain(values))

    with ExitStack() as undo:
        for namespace in history.namespaces.values():
            editing.set_for_now(undo, namespace["__builtins__"], "print", keep)
        yield


def _is_deliberate(error: BaseException) -> bool:
    """A `raise` of the student's own may be how the function says that it gave up."""
    last = error.__traceback__
    while last and last.tb_next:
        last = last.tb_next
    code = last.tb_frame.f_code if last else None
    is_raised = bool(last and code and places.is_students(code) and code.co_code[last.tb_lasti] == _RAISE)
    return is_raised or isinstance(error, SystemExit)


def _fingerprint(value: Any) -> bytes:
    return hashlib.blake2b(_spelt(value), digest_size=8).digest()


def _spelt(value: Any) -> bytes:
    if isinstance(value, bytes):
        return value
    if isinstance(value, np.ndarray):
        return f"{value.dtype.kind}{value.shape}".encode() + value.tobytes()
    if isinstance(value, dict):
        value = list(value.items())
    if isinstance(value, list | tuple):
        return b"[" + b",".join(map(_spelt, value)) + b"]"
    return repr(value).encode()
