"""The multipliers and sensitivity: a task whose answer is in a variable."""

from ..shared.values import asked_value

multipliers = asked_value("multipliers")
