"""A value that the author gives: the check that stays with the instructor."""

from ..shared.values.hidden_value import add_value_check
from . import value

add_value_check(value)
