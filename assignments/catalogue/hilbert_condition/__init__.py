"""The condition number of the Hilbert matrix: a task whose answer is in a variable."""

from ..shared.values import asked_value

hilbert_condition = asked_value("hilbert-condition")
