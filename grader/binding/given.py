"""A binding that the instructor gives when the grader could not find one, or found the wrong one."""

from typing import NamedTuple

from msgspec import Struct


class GivenBinding(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """Whatever is left out is found by probing, as usual."""

    function: str = ""  # `name` or `Class.method`
    arguments: tuple[str | float, ...] = ()  # a role or a fixed number for each parameter, in order
    returns: tuple[str, ...] = ()  # a role for each item of the returned tuple or dict, in order
    absent: bool = False  # the hand-in does not attempt this task


class RoleWords(NamedTuple):
    """What a binding may say for one task."""

    arguments: tuple[str, ...]
    returns: tuple[str, ...]


# Every task accepts these words, which are those of a descent method.
USUAL_WORDS = RoleWords(
    ("f", "gradient", "hessian", "start", "x1", "x2", "step", "tolerance", "cap", "default"),
    ("point", "x1", "x2", "path", "count", "converged", "failed", "ignore"),
)
