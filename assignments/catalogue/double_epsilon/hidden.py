"""The epsilon of double precision: the check that stays with the instructor."""

from ..shared.values.hidden_value import add_value_check
from . import double_epsilon

add_value_check(double_epsilon, {"one-halving-too-many": lambda epsilon: epsilon / 2})
