"""A task, and the checks that mark it."""

import inspect
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    from grader.author.algorithm import Algorithm

Parameters = Mapping[str, Any]
# What a failure says: that the method does not get to its answer, or only that it reports badly.
Harm = Literal["", "answer", "report"]
_ARGUMENTS = ("solver", "rng", "parameters")


@dataclass(frozen=True, eq=False)
class Check:
    function: Callable[..., None]
    weight: float
    after: tuple["Check", ...]
    arguments: tuple[str, ...]
    hidden: bool
    own: tuple[str, ...] = ()  # it applies only to code that writes one of these rules itself
    harm: Harm = ""

    @property
    def id(self) -> str:
        return self.function.__name__

    def applies_to(self, own_rules: Collection[str]) -> bool:
        return not self.own or any(rule in own_rules for rule in self.own)

    @property
    def is_secret(self) -> bool:
        """Whether its cases are drawn from the course secret."""
        return self.hidden and "rng" in self.arguments


class Task:
    """`id` is the task's key in the manifest. With no `finder`, its function is looked up by name."""

    def __init__(self, id: str, *, finder: object = None) -> None:
        self.id, self.finder = id, finder
        self.checks: list[Check] = []
        self.algorithm: Algorithm | None = None  # if it comes from the catalogue

    def check(
        self, points: float = 1, *, after: Check | tuple[Check, ...] = ()
    ) -> Callable[[Callable[..., None]], Check]:
        """`points` is a share: the manifest says what the whole task is worth.

        The function takes any of `solver`, `rng` and `parameters`. It is blocked, and earns nothing,
        unless the checks in `after` have passed. It is hidden unless its file is `public.py` or lies in
        `public/`.
        """
        return self._registration(points, after, hidden=None)

    def _registration(
        self, points: float, after: Check | tuple[Check, ...], hidden: bool | None, **declared: Any
    ) -> Callable[[Callable[..., None]], Check]:
        if callable(points) or not points > 0:
            raise ValueError("write `@task.check(points=1)`, with a positive number of points")
        prerequisites = after if isinstance(after, tuple) else (after,)

        def register(function: Callable[..., None]) -> Check:
            arguments = tuple(inspect.signature(function).parameters)
            is_hidden = _is_in_hidden_file(function) if hidden is None else hidden
            check = Check(function, float(points), prerequisites, arguments, is_hidden, **declared)
            if unknown := set(check.arguments) - set(_ARGUMENTS):
                raise ValueError(
                    f"`{check.id}` takes `{min(unknown)}`: a check takes {', '.join(_ARGUMENTS)}"
                )
            if any(other.id == check.id for other in self.checks):
                raise ValueError(f"the task `{self.id}` has two checks named `{check.id}`: rename one")
            if any(
                other not in self.checks or (other.hidden and not check.hidden) for other in prerequisites
            ):
                raise ValueError(
                    f"`{check.id}` must come `after` checks of its own task, public if it is public"
                )
            self.checks.append(check)
            return check

        return register


def _is_in_hidden_file(function: Callable[..., None]) -> bool:
    module = function.__module__
    return module != "grader.author.loop" and module.split(".")[1:2] != ["public"]
