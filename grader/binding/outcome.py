"""What a finder concludes about one task."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, Protocol

from grader.author.case import Case
from grader.binding.candidates.inventory import Candidate, Inventory
from grader.binding.given import GivenBinding
from grader.binding.inputs.evidence import Evidence
from grader.binding.inputs.own_calls import own_calls
from grader.model.text import Location, Text


@dataclass(frozen=True)
class Bound:
    """A function that attempts the task, ready to be called."""

    candidate: Candidate
    understood: Text
    solver: Callable[[Case], object]  # makes what a check receives as `solver`
    forfeit: tuple[str, Text] | None = None  # a mistake that earns nothing, and its explanation
    must_pass: bool = False  # a guess, which stands only if the public checks pass
    evidence: tuple[Evidence, ...] = ()  # for each function that is called
    is_declared: bool = True  # it has the statement's interface
    own_rules: frozenset[str] = frozenset()  # that it writes itself, and does not take
    is_instructed: bool = False
    way: object = None  # `Adapter.way`

    def forget(self) -> None:
        """Drops the runs that were remembered, for when the student's code has been changed."""
        for each in self.evidence:
            each.forget()

    @property
    def own_calls(self) -> tuple[dict[str, Any], ...]:
        """The numbers and small vectors of each call that the script made, by the solution's parameters."""
        return (
            tuple(own_calls(self.evidence[0])) if self.evidence and self.candidate.own_call != "none" else ()
        )


@dataclass(frozen=True)
class Unbound:
    outcome: Literal["missing", "needs_review"]
    reason: Text
    where: Location | None = None
    settled: bool = False  # by the instructor
    is_unwritten: bool = False  # the starter's function is there, as it was handed out


@dataclass(frozen=True)
class Inside:
    """There is no function for the task, but another task's loop may hold its formula."""

    host: str  # that task
    rivals: list[Bound]
    otherwise: Unbound


class Finder(Protocol):
    def find(self, inventory: Inventory, given: GivenBinding | None) -> list[Bound] | Unbound:
        """Rivals, the likeliest first. Only public probes may be used."""
