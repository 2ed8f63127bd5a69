"""The condition number at the minimum: a task whose answer is in a variable."""

from ..shared.values import asked_value

condition_number = asked_value("condition-number")
