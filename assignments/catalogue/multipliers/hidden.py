"""The multipliers and sensitivity: the check that stays with the instructor."""

from ..shared.values.hidden_value import add_value_check
from . import multipliers

add_value_check(multipliers, {"multipliers-negated": lambda multipliers: -multipliers})
