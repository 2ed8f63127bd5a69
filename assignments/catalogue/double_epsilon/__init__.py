"""The epsilon of double precision: a task whose answer is in a variable."""

from ..shared.values import asked_value

double_epsilon = asked_value("double-epsilon")
