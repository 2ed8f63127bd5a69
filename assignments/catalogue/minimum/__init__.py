"""The minimum value: a task whose answer is in a variable."""

from ..shared.values import asked_value

minimum = asked_value("minimum")
