"""The minimiser: a task whose answer is in a variable."""

from ..shared.values import asked_value

minimiser = asked_value("minimiser")
