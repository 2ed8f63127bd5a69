"""The minimum value: the check that stays with the instructor."""

from ..shared.values.hidden_value import add_value_check
from . import minimum

add_value_check(minimum)
