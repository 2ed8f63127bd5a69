"""Secret programmes with equalities, built round their solution."""

from numpy.random import Generator

from reference.problems.base import Matrix, Vector
from reference.problems.quadratics import random_orthogonal, random_symmetric


def draw(rng: Generator, across: tuple[int, int] | None = None) -> tuple[list[Matrix], Vector, Vector]:
    """[H, c, A, b], x and λ. `across` sets the curvatures of H across the constraints."""
    Q = random_orthogonal(rng, 5)
    A = random_symmetric(rng, [1, 3]) @ Q[:2]
    H = Q.T * [*across, 1, 2, 5] @ Q if across else random_symmetric(rng, [1, 2, 3, 5, 8])
    x, lam = rng.uniform(-2, 2, 5), rng.permutation([-1, 1]) * rng.uniform(0.5, 2, 2)
    return [(H + H.T) / 2, -H @ x - lam @ A, A, A @ x], x, lam
