"""What the judge asks of the sandbox, and what comes back. All that comes back is untrusted."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from typing import Any, Literal, Protocol

from msgspec import Struct

from grader.model.text import Location, Notice
from grader.model.work import Image


class Limits(Struct, frozen=True, forbid_unknown_fields=True):
    memory_mb: int = 2048
    statement_seconds: float = 4.0  # CPU, one top-level statement
    script_seconds: float = 12.0  # CPU, the script part; after that only definitions are run
    call_seconds: float = 2.0  # CPU, one call by the judge
    total_seconds: float = 60.0  # the whole hand-in


FailureKind = Literal[
    "exception",
    "evaluations",  # more calls to the judge's functions than allowed
    "cpu",
    "blocked",  # waits without computing
    "memory",
    "exit",
    "crash",  # a signal, or a message that breaks the protocol
    "total",  # the hand-in's time was used up, so this call proves nothing
]


class Failure(Struct, frozen=True):
    kind: FailureKind
    exception: str = ""  # the class's name
    message: str = ""
    where: Location | None = None  # the innermost line of the student's own code


class Reply(Struct, frozen=True):
    value: Any = None
    failure: Failure | None = None
    output: str = ""  # the start and the end of what was printed


class Loaded(Struct, frozen=True):
    """What happened while the script part ran."""

    incidents: tuple[Failure, ...] = ()  # one for each dropped statement
    notices: tuple[Notice, ...] = ()  # the same, and absent imports, worded for the student
    figures: tuple[Image, ...] = ()
    output: str = ""
    sketches: bytes = b""  # an encoded `Sketches`, if the script ran to its end


Asking = Callable[[dict[str, Any], Sequence[Callable[..., Any]], int, float | None], Reply]


class Session(Protocol):
    """One hand-in, loaded and confined."""

    loaded: Loaded
    protections: tuple[str, ...]

    def ask(
        self,
        job: dict[str, Any],
        functions: Sequence[Callable[..., Any]] = (),
        evaluations: int = 0,
        seconds: float | None = None,
    ) -> Reply:
        """Run `guest.jobs.perform(job, …)` in the current case, answering its calls to `functions`.

        `seconds` replaces `Limits.call_seconds`. An exception from one of `functions` ends the case and
        propagates. Any failure but "exception" and "evaluations" ends the case too.
        """

    def reset(self) -> None:
        """End the current case: the next `ask` starts from the loaded state."""

    def restart(self) -> None:
        """Load the hand-in anew, so that it cannot remember earlier cases even on purpose."""

    def aside(self, relay: Callable[[Asking], Asking], seconds: float) -> AbstractContextManager[None]:
        """For work that is no part of the marking: it has `seconds` of its own, and `relay` wraps `ask`."""
