"""The master solution. The starter gets what stands before the first function, then each task's signature."""

from collections.abc import Callable


def newton_root(
    f: Callable[[float], float],
    df: Callable[[float], float],
    x0: float,
    tol: float = 1e-10,
    max_iter: int = 50,
) -> tuple[float, int]:
    x, n = x0, 0
    while abs(value := f(x)) > tol and n < max_iter:
        x = x - value / df(x)
        n += 1
    return x, n
