"""A value that the author gives: a task whose answer is in a variable."""

from ..shared.values import asked_value

value = asked_value("value")
