"""Sends one call to the student's process, and checks the form of what comes back."""

from typing import Any

import msgspec
from msgspec import Struct

from grader.binding.candidates.inventory import Candidate, Inventory, Parameter
from grader.sandbox.protocol.contract import Failure, Reply

Description = dict[str, Any]  # of one value, for `guest.calling.call`
_HURRIED_SECONDS = 0.5


class Returned(Struct, frozen=True):
    value: Any = None
    attributes: Any = None
    changed: tuple[str, ...] = ()
    library: str = ""
    variables: dict[str, Any] = {}


def read_reply(reply: Reply) -> tuple[Returned, Failure | None]:
    if reply.failure:
        return Returned(), reply.failure
    try:
        return msgspec.convert(reply.value, Returned), None
    except msgspec.ValidationError:
        return Returned(), Failure("crash")


class Asker:
    """Calls one function. After two time-outs it waits less, to leave time for the other tasks."""

    def __init__(self, inventory: Inventory, candidate: Candidate) -> None:
        self.inventory, self._session, self._candidate = inventory, inventory.session, candidate
        self.timeouts = 0

    def ask(self, job: dict[str, Any], functions: list[Any], budget: int) -> Reply:
        reply = self._ask(job, functions, budget)
        if isinstance(reply.value, dict) and reply.value.get("again") is True:
            # It imported a watched library as it ran. A new case would have to import it again.
            reply = self._session.ask(self._whole(job), functions, budget)
        return reply

    def _whole(self, job: dict[str, Any]) -> dict[str, Any]:
        return {"op": "call", "target": self._candidate.index, **job}

    def _ask(self, job: dict[str, Any], functions: list[Any], budget: int) -> Reply:
        if self._candidate.stateful:
            self._session.reset()
        seconds = _HURRIED_SECONDS if self.timeouts >= 2 else None
        reply = self._session.ask(self._whole(job), functions, budget, seconds)
        self.timeouts += bool(reply.failure and reply.failure.kind in ("cpu", "blocked", "memory"))
        return reply


def arguments_job(arguments: list[tuple[Parameter, Description]]) -> dict[str, Any]:
    job: dict[str, Any] = {"constructor": {}, "positional": [], "keywords": {}}
    for parameter, description in arguments:
        if parameter.constructor:
            job["constructor"][parameter.name] = description
        elif parameter.kind in ("positional", "many"):
            job["positional"].append(description)
        else:
            job["keywords"][parameter.name] = description
    return job
