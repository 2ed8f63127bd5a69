"""The master solution."""

from collections.abc import Callable


def machine_epsilon(rounded: Callable[[float], float]) -> float:
    epsilon = 1.0
    while rounded(1 + epsilon / 2) > 1:
        epsilon /= 2
    return epsilon
