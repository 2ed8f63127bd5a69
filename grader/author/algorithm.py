"""An algorithm of the catalogue: its interface, what sets it apart, and its checks."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from grader.author.roles import Interface, Probe
from grader.author.solver import Solver
from grader.author.task import Check, Harm, Parameters, Task

if TYPE_CHECKING:
    from grader.binding.candidates.inventory import Inventory
    from grader.binding.fits import Fit
    from grader.model.text import Location

Registration = Callable[[Callable[..., None]], Check]
Predicate = TypeVar("Predicate", bound=Callable[[Solver], bool | None])


class Algorithm(Task):
    """`names` and `unless` are patterns, searched for in a function's name in lower case with no underscore.

    `inside` gives the algorithm, and its rule, within which a student may write this one with no function.

    Algorithms that share an interface with an appraiser are told apart by three functions. `attempts` picks
    among the functions that fit. `looks_like` guesses from a name and a text that cannot be run. `in_script`
    finds where the script builds the algorithm from calls to the others.
    """

    def __init__(
        self,
        id: str,
        interface: Interface,
        *,
        names: str,
        unless: str = "",
        inside: tuple[str, str] | None = None,
        attempts: "Callable[[Sequence[Fit]], list[Fit]] | None" = None,
        looks_like: Callable[[str, str], bool] | None = None,
        in_script: "Callable[[Inventory, Sequence[Fit]], Location | None] | None" = None,
    ) -> None:
        super().__init__(id)
        self.interface, self.names, self.unless, self.inside = interface, names, unless, inside
        self.attempts, self.looks_like, self.in_script = attempts, looks_like, in_script
        self.is_set_apart: Callable[[Solver], bool | None] | None = None
        self.is_shown_by: Callable[[Solver], bool | None] | None = None

    def check(
        self, points: float = 1, *, after: Check | tuple[Check, ...] = (), own: str = "", harm: Harm = ""
    ) -> Registration:
        """A check that students can run. With `own`, it is for code that writes one of these rules itself."""
        return self._registration(points, after, hidden=False, own=tuple(own.split()), harm=harm)

    def hidden_check(
        self, points: float = 1, *, after: Check | tuple[Check, ...] = (), own: str = "", harm: Harm = ""
    ) -> Registration:
        return self._registration(points, after, hidden=True, own=tuple(own.split()), harm=harm)

    def trait(self, predicate: Predicate) -> Predicate:
        """Declares the behaviour that tells it from an algorithm whose public checks it would pass."""
        self.is_set_apart = predicate
        return predicate

    def shown_inside(self, predicate: Predicate) -> Predicate:
        """Given the solver that it is `inside`: True if it is rightly there, False if not, else None."""
        self.is_shown_by = predicate
        return predicate


class ProblemFormula(Algorithm):
    """The lab's own function (order 0), its gradient (1) or its Hessian (2)."""

    def __init__(self, id: str, order: int, probe: Callable[[Parameters], Probe], **keywords: Any) -> None:
        super().__init__(id, Interface((), (), probe), names="(?!)", **keywords)
        self.order = order
