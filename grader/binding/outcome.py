"""What a finder concludes about one task."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Protocol

from grader.author.case import Case
from grader.binding.given import GivenBinding
from grader.binding.inventory import Candidate, Inventory
from grader.model.text import Location, Text


@dataclass(frozen=True)
class Bound:
    """A function that attempts the task, ready to be called."""

    candidate: Candidate
    understood: Text
    solver: Callable[[Case], object]  # makes what a check receives as `solver`
    forfeit: tuple[str, Text] | None = None  # a mistake that earns nothing, and its explanation
    must_pass: bool = False  # a guess, which stands only if the public checks pass


@dataclass(frozen=True)
class Unbound:
    outcome: Literal["missing", "needs_review"]
    reason: Text
    where: Location | None = None
    settled: bool = False  # by the instructor


class Finder(Protocol):
    def find(self, inventory: Inventory, given: GivenBinding | None) -> list[Bound] | Unbound:
        """Rivals, the likeliest first. Only public probes may be used."""
