"""From what the guest reports, or what is left of it, to a `Failure`."""

import signal

from grader.errors import GraderError
from grader.model.text import Location
from grader.sandbox.host.meter import Overrun
from grader.sandbox.host.processes import Host
from grader.sandbox.protocol.contract import Failure
from grader.sandbox.protocol.messages import Fault
from grader.sandbox.protocol.places import Places
from grader.sandbox.protocol.wire import WireError

LOST = (Overrun, WireError, EOFError)  # the ways in which a conversation with the guest breaks off


def reported(fault: Fault, places: Places) -> Failure:
    kind, exception, message, spot = fault
    # Only the judge can say that the time is up, since that spares the student a verdict.
    kind = "cpu" if kind == "total" else kind
    return Failure(kind, printable(exception), printable(message), places.at(spot))


def broken_off(error: Exception, host: Host, places: Places) -> Failure:
    if isinstance(error, Overrun):
        host.ask_for_stack()
        return Failure(error.kind, message=error.message, where=_last_place(host, places))
    if isinstance(error, WireError):
        return Failure("crash", message="unreadable message")
    host.await_exit()
    code = host.kill()
    if code is None:
        raise GraderError("the sandbox's template process was killed")
    return died(code, host, places)


def died(code: int, host: Host, places: Places) -> Failure:
    where = _last_place(host, places)
    if 0 <= code < 256:
        return Failure("exit", message=f"exit code {code}", where=where)
    names = {-number.value: number.name for number in signal.Signals}
    return Failure("crash", message=names.get(code, ""), where=where)


def printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _last_place(host: Host, places: Places) -> Location | None:
    return next(filter(None, map(places.at, host.last_stack())), None)
