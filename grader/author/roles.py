"""What an algorithm takes and gives, in terms that fit any signature."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from reference.problems.base import Problem

if TYPE_CHECKING:
    from grader.binding.inputs.search import Appraiser

Arguments = Mapping[str, Any]  # by the name of a role
RoleKind = Literal[
    "field",  # a function of a point: the objective, a derivative, a residual
    "function",  # any other function that is part of the problem
    "rule",  # a part of the method, which a student may write themselves in place of taking it
    "vector",
    "matrix",
    "indices",
    "number",
    # Results only
    "integer",
    "flag",
    "word",
    "path",
    "series",  # one number an iteration
    "history",  # one (vector, indices) an iteration
]
CALLABLE_KINDS, ARRAY_KINDS = ("field", "function", "rule"), ("vector", "matrix", "indices")
# The roles that every iteration has, by these names.
START, TOLERANCE, CAP = "start", "tolerance", "cap"


@dataclass(frozen=True, eq=False)
class Role:
    name: str
    kind: RoleKind
    words: str = ""  # a pattern for the names that students give it, in lower case with no underscore
    parameter: str = ""  # its name in the solution, if that is another
    optional: bool = False  # the method can do without it
    splits: bool = False  # of a vector that always has the probe's length: each entry may be an argument
    order: int = 0  # of a field: 0 if it gives a number, 1 a vector, 2 a matrix
    takes: tuple[str, ...] = ()  # of a rule or a function: the names of its arguments
    shape: tuple[int, ...] = ()  # of a result, on the probe
    usual: tuple[float, float] = (-math.inf, math.inf)  # of a number: what students give it
    possible: tuple[float, float] | None = None  # what they might, if that is wider
    use: Literal["", "multiplied", "compared", "counted"] = ""  # of a number: what code does with it
    # Another form of the roles that it `replaces`. `derive` makes an input from them, or them from a result.
    derive: Callable[[Arguments], Any] | None = None
    replaces: tuple[str, ...] = ()
    convention: bool = False  # it departs from the statement, so code with the statement's interface may not

    @property
    def declared_name(self) -> str:
        return self.parameter or self.name

    def is_possible(self, value: float) -> bool:
        low, high = self.possible or self.usual
        return low <= value <= high and (self.use != "counted" or value == int(value))

    def but(self, **changes: Any) -> "Role":
        return replace(self, **changes)


@dataclass(frozen=True, eq=False)
class Probe:
    """The public case on which bindings are chosen. Its dimensions are best all different."""

    values: Arguments
    others: Arguments = field(default_factory=dict)  # for each number, a value that changes the result
    converging: Arguments = field(default_factory=dict)  # of an iteration: what lets it run to its end
    minimum: tuple[float, ...] = ()  # where it then ends
    problem: Problem | None = None  # if the lab has one, which students write as functions of their own


@dataclass(frozen=True, eq=False)
class Interface:
    """`takes` and `gives` begin with the solution's, in its order; the derived roles follow."""

    takes: tuple[Role, ...]
    gives: tuple[Role, ...]
    probe: Probe | Callable[[Mapping[str, Any]], Probe]  # from the lab's parameters
    separable: bool = False  # each result may have a function of its own
    watched: tuple[str, ...] = ()  # the fields that are evaluated at the iterates and nowhere else
    solver: Callable[[Any, Any], object] | None = None  # what checks receive, if not a `Solver`
    appraiser: "Appraiser | None" = None  # by default, a binding is as good as the public checks say

    @cached_property
    def roles(self) -> dict[str, Role]:
        return {role.name: role for role in self.takes}

    @cached_property
    def declared(self) -> tuple[Role, ...]:
        return tuple(role for role in self.takes if not role.derive)

    @cached_property
    def results(self) -> tuple[Role, ...]:
        return tuple(role for role in self.gives if not role.derive)

    @cached_property
    def fields(self) -> tuple[Role, ...]:
        return tuple(role for role in self.takes if role.kind == "field")

    @property
    def is_iteration(self) -> bool:
        return any(role.kind == "path" for role in self.gives)

    @property
    def is_modelled(self) -> bool:
        """Whether checks call it as they would the solution, and so can compare the two."""
        return bool(self.takes) and self.solver is None

    def probe_for(self, parameters: Mapping[str, Any]) -> Probe:
        return self.probe if isinstance(self.probe, Probe) else self.probe(parameters)

    def by_parameter(self, values: Arguments) -> dict[str, Any]:
        return {self.roles[name].declared_name: value for name, value in values.items()}

    def by_role(self, arguments: Mapping[str, Any]) -> dict[str, Any]:
        names = {role.declared_name: role.name for role in self.declared}
        return {names.get(name, name): value for name, value in arguments.items()}
