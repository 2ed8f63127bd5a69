"""The condition number at the minimum: the check that stays with the instructor."""

from ..shared.values.hidden_value import add_value_check
from . import condition_number

add_value_check(condition_number, {"ratio-inverted": lambda kappa: 1 / kappa})
