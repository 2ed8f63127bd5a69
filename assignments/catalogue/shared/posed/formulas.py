"""The functions of the lab's problem, from the formulas that were written out for it."""

import re
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from reference.problems.base import Matrix, Problem, Vector
from reference.problems.formula import from_formula


@lru_cache(maxsize=4096)
def function_of(text: str, size: int) -> Problem:
    """Only the variables that it holds are differentiated: a bound has one, out of many."""
    places = [
        place
        for place in sorted({int(each) for each in re.findall(r"\bx(\d+)\b", text)})
        if 0 < place <= size
    ]
    inner, axes = from_formula(text, [f"x{place}" for place in places or [1]]), np.array(places or [1]) - 1
    if len(axes) == size:
        return inner

    def gradient(x: Vector) -> Vector:
        whole = np.zeros(size)
        whole[axes] = inner.gradient(x[axes])
        return whole

    def hessian(x: Vector) -> Matrix:
        whole = np.zeros((size, size))
        whole[np.ix_(axes, axes)] = inner.hessian(x[axes])
        return whole

    return Problem(text, lambda x: inner.f(x[axes]), gradient, hessian)


class Functions:
    """Several of them, as one function with vector values."""

    def __init__(self, texts: Sequence[str], size: int) -> None:
        self.parts, self.size = [function_of(text, size) for text in texts], size

    def __len__(self) -> int:
        return len(self.parts)

    def values(self, x: Vector) -> Vector:
        return np.array([part.f(x) for part in self.parts])

    def jacobian(self, x: Vector) -> Matrix:
        return np.array([part.gradient(x) for part in self.parts]).reshape(len(self), self.size)

    def hessian(self, x: Vector, weights: Vector) -> Matrix:
        terms = (weight * part.hessian(x) for weight, part in zip(weights, self.parts, strict=True))
        return sum(terms, np.zeros((self.size, self.size)))

    def rows(self) -> tuple[Matrix, Vector] | None:
        """A and b, if they are Ax - b."""
        zero = np.zeros(self.size)
        A, b = self.jacobian(zero), -self.values(zero)
        is_affine = all(np.allclose(self.jacobian(x), A, 1e-12, 0) for x in scattered(self.size))
        return (A, b) if is_affine and np.isfinite(b).all() else None


def scattered(size: int) -> list[Vector]:
    """Points at which a formula has no reason to be special."""
    return [scale * np.cos(np.arange(1, size + 1) * scale) for scale in (0.7, 1.9, 3.1)]
