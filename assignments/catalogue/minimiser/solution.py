"""The master solution."""

from typing import Any


def x_star() -> object:
    minimiser: Any = ...  # filled in for the lab's problem
    return minimiser
