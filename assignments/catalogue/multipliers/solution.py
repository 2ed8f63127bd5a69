"""The master solution."""

from typing import Any


def multipliers() -> list[float]:
    multipliers: Any = ...  # filled in for the lab's problem
    return list(multipliers)
