"""The master solution."""

from typing import Any


def kappa() -> float:
    condition: Any = ...  # filled in for the lab's problem
    return float(condition)
