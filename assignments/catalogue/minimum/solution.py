"""The master solution."""

from typing import Any


def J_min() -> object:
    minimum: Any = ...  # filled in for the lab's problem
    return minimum
