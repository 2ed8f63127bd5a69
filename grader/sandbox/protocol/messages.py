"""What the judge and the guest say to each other. A message is the list of a struct's tag and fields."""

from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct

from grader.sandbox.protocol.contract import FailureKind
from grader.sandbox.protocol.wire import WireError

IN_PLACE, IN_A_FORK = b"=", b"+"  # how a forked host is to serve cases
MAX_OUTPUT = 16_000
MAX_FIGURES = 8
MAX_FIGURE_BYTES = 200_000
MAX_SKETCH_BYTES = 2_000_000
MAX_NAME = 100
MAX_EXPLANATION = 400

Name = Annotated[str, Meta(max_length=MAX_NAME)]
Output = Annotated[str, Meta(max_length=MAX_OUTPUT)]
Seconds = Annotated[float, Meta(ge=0, le=1e6)]
Count = Annotated[int, Meta(ge=0, le=1 << 30)]
Spot = tuple[Name, Count]  # the name that a cell or script was compiled under, and a line
StatementId = tuple[Name, Count, Count]  # the same, and a column
Fault = tuple[FailureKind, Name, Annotated[str, Meta(max_length=MAX_EXPLANATION)], Spot | None]


class Message(Struct, array_like=True, tag=True):
    def plain(self) -> list[Any]:
        return [type(self).__name__, *msgspec.structs.astuple(self)]


class Confine(Message):
    scratch: str
    private: list[str]
    memory_mb: int
    core: int | None
    libraries: list[str]


class Ready(Message):
    """Sent before the guest has seen any student code, so it can be believed."""

    protections: tuple[str, ...]
    elapsed: Seconds  # of CPU, here as below


class Load(Message):
    program: bytes
    limits: bytes
    skip: list[StatementId]
    spent: float  # of the script's time, by earlier attempts
    plots: bool  # with the real matplotlib
    draw: bool  # and send the figures


class Began(Message):
    statement: StatementId
    seconds: Seconds  # that it is allowed
    elapsed: Seconds  # since the script began


class Dropped(Message):
    """`restart`: it left the process in an unknown state, so load again without it."""

    statement: StatementId
    fault: Fault
    seconds: Seconds
    restart: bool


class Skipped(Message):
    """The script's time was used up."""

    statement: StatementId


class NeedsPlots(Message):
    """A statement failed, perhaps only because plotting is inert: load again with the real matplotlib."""


class Absent(Message):
    module: Name
    spot: Spot | None


class Drew(Message):
    png: Annotated[bytes, Meta(max_length=MAX_FIGURE_BYTES)]
    spot: Spot | None


class Sketched(Message):
    """An encoded `Sketches`. It is decoded later, where a fault in it can cost nothing."""

    sketches: Annotated[bytes, Meta(max_length=MAX_SKETCH_BYTES)]


class Finished(Message):
    output: Output
    elapsed: Seconds


class Ask(Message):
    job: Any
    evaluations: int
    seconds: float


class Reset(Message):
    pass


class Answered(Message):
    """`last`: the process could not get out of the student's code, and is exiting."""

    value: Any
    fault: Fault | None
    output: Output
    seconds: Seconds
    last: bool


class Ended(Message):
    """A case's process is gone, with this exit code, or minus this signal."""

    code: Annotated[int, Meta(ge=-255, le=255)]


def parse(value: Any, *expected: type[Message]) -> Any:
    # The tag is read here, because msgspec would work a union out anew for each message.
    tag = value[0] if type(value) is list and value and type(value[0]) is str else None
    for kind in expected:
        if kind.__name__ == tag:
            try:
                return msgspec.convert(value, kind, builtin_types=(bytes,))
            except msgspec.ValidationError as error:
                raise WireError(str(error)) from None
    raise WireError("a message that was not expected")
